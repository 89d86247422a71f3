/** Runs in the page: notes what the worker is asked, and keeps the slider from ever coming to rest. */
export function neverRest() {
  const [post, wait] = [Worker.prototype.postMessage, setTimeout];
  window.asked = [];
  Worker.prototype.postMessage = function (request) {
    window.asked.push(request.name);
    post.call(this, request);
  };
  window.setTimeout = (work, delay) => (delay === 100 ? 0 : wait(work, delay));
}
