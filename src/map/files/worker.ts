import { expose, type Endpoint } from 'comlink';
import { Sliced } from '../worker/sliced.js';
import { FileJobs } from './jobs.js';

expose(new FileJobs(), new Sliced(globalThis as Endpoint));
