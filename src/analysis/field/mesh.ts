export { POST_SIDE } from '../../field/mesh.js';
