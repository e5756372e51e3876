export { type Body, type SolidName, toJscad } from './export/solids.js';
