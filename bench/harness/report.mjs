/** A driver's whole job: times `work`, then prints its cost and, untimed, `describe` of its result. */
export function report(work, describe) {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  const peakBytes = 1024 * process.resourceUsage().maxRSS;
  console.log(JSON.stringify({ answer: describe(result), seconds: (user + system) / 1e6, peakBytes }));
}
