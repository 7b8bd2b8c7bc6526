import type { Theme } from './scale.js';

// Ground is cool and what stands on it is warm. Each ramp runs one way in lightness, so it reads without hue.

const LIGHT = {
  ink: '#1b2430',
  muted: '#5b6675',
  line: '#dfe3e8',
  surface: '#ffffff',
  accent: '#1f5fd6',
  land: '#f6f7f8',
  block: '#eef0f3',
  park: '#e6ece2',
  water: '#dde4ea',
  street: '#ffffff',
  pit: '#3d4756',
  settlement: ['#dbe9fa', '#a9cbf2', '#6ea3e4', '#3a73cb', '#1c4494'],
  heave: ['#d3ebd2', '#97d0a9', '#4fa882', '#1c7a5e'],
  horizontal: ['#d6eef4', '#9bd3e6', '#54abd0', '#227cab', '#114f7d'],
  slope: ['#dfe4fa', '#b3bff2', '#8292e2', '#5362c4', '#2f3690'],
  risk: ['#fcefb4', '#f9c455', '#ee8230', '#cf382c', '#7c0c30'],
  outOfReach: '#d3d7dd',
  notAssessed: '#9c4f9f',
  pipe: ['#77879b', '#f2cb3d', '#e8721f', '#a30d2d'],
  pipeOutOfReach: '#c3c9d1',
  change: ['#0f8a7a', '#d3d7dd', '#c8431d'],
  trigger: ['#ffffff', '#f5b524', '#b8122e'],
  residual: ['#4b2a8a', '#a996d6', '#f7f7f5', '#f2ac5c', '#a34a08'],
};

const DARK: typeof LIGHT = {
  ink: '#e8ecf1',
  muted: '#9aa6b5',
  line: '#323b48',
  surface: '#151a21',
  accent: '#6ea3ff',
  land: '#1b212a',
  block: '#1f2630',
  park: '#1d2925',
  water: '#182029',
  street: '#29313c',
  pit: '#07090c',
  settlement: ['#1d3152', '#244c8a', '#3672c4', '#66a2ec', '#b0d5ff'],
  heave: ['#17423f', '#1f6f63', '#3ba18a', '#86dcc8'],
  horizontal: ['#173748', '#195a7a', '#2589b3', '#5cb9dc', '#b2e5f5'],
  slope: ['#282d58', '#3d4696', '#606ed0', '#929ff0', '#ccd3ff'],
  risk: ['#f8f2c6', '#f9d060', '#f28d33', '#e04f3a', '#b0142f'],
  outOfReach: '#3b4553',
  notAssessed: '#c77fc9',
  pipe: ['#94a3b5', '#f5dc6a', '#f78f2e', '#e0284f'],
  pipeOutOfReach: '#4d5764',
  change: ['#45c7b4', '#4d5764', '#f0703f'],
  trigger: ['#f2f4f7', '#f5b524', '#e0284f'],
  residual: ['#6d45c4', '#b9a8e6', '#f2f4f7', '#f5b86e', '#c9600f'],
};

export type Palette = typeof LIGHT;
export const PALETTES: Record<Theme, Palette> = { light: LIGHT, dark: DARK };
