import type { Theme } from './scale.js';

// Ground is blue, what is measured of a building is yellow to brown, and what needs action is pink to plum.
// Each ramp runs one way in lightness, so it reads without hue.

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
  distortion: ['#fff6bf', '#fbe083', '#f7c63c', '#eb9625', '#d37219', '#b54e0c', '#8c3006', '#5e1a06'],
  risk: ['#fdf3c0', '#f8cb4e', '#e8851c', '#b0480c', '#5e1a06'],
  action: ['#e499bd', '#d9146b', '#6a0956'],
  onAction: ['#3a0a2a', '#ffffff', '#ffffff'],
  noAction: '#fbf9f1',
  outOfReach: '#d3d7dd',
  notAssessed: '#4f6a66',
  pipe: ['#8f9bab', '#1a2629', '#ef5e9c', '#900848'],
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
  distortion: ['#fffbe0', '#fde68c', '#fbc24d', '#ef971c', '#d97315', '#b54e0c', '#8c3006', '#5e1a06'],
  risk: ['#faf3c6', '#f8cb4e', '#e8851c', '#b0480c', '#661e06'],
  action: ['#fac2d8', '#f9639e', '#c9134b'],
  onAction: ['#3a0a2a', '#22030f', '#ffffff'],
  noAction: '#8f8d74',
  outOfReach: '#3b4553',
  notAssessed: '#5d9a92',
  pipe: ['#7686a0', '#eef1f5', '#f992b5', '#ea1a57'],
  pipeOutOfReach: '#4d5764',
  change: ['#45c7b4', '#4d5764', '#f0703f'],
  trigger: ['#f2f4f7', '#f5b524', '#e0284f'],
  residual: ['#6d45c4', '#b9a8e6', '#f2f4f7', '#f5b86e', '#c9600f'],
};

export type Palette = typeof LIGHT;
export const PALETTES: Record<Theme, Palette> = { light: LIGHT, dark: DARK };
