// The server supplies uplot.js from its jar; the npm package supplies only these types.
export { default } from "uplot";
