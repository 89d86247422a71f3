/** Stands in for Hammer in the bundle: the zoom plugin then leaves touch to the page. */
export default undefined;
