import { expose, type Endpoint } from 'comlink';
import { Calculator } from './calculator.js';
import { Sliced } from './sliced.js';

expose(new Calculator(), new Sliced(globalThis as Endpoint));
