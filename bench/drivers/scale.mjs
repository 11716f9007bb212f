// One workload of bench/scale.mjs, at one size.
import { analyze, createDomain, parseProgram, space } from 'symdom';
import { report } from '../harness/report.mjs';

const [workload, domainName, sizeText] = process.argv.slice(2);
const size = Number(sizeText);

/** Each makes its input untimed, and gives the work to time. */
const WORKLOADS = {
  intervals() {
    const text = Array.from({ length: size }, (_, i) => `${4 * i} <= x <= ${4 * i + 1}`).join(' or ');
    return () => {
      const domain = createDomain(domainName, space({ x: 'int' }));
      const comb = domain.parse(text);
      const moved = domain.assign(comb, 'x', 'x + 1');
      domain.widen(comb, moved);
      return domain.format(domain.meet(comb, moved)).length;
    };
  },
  statements() {
    const ten =
      'x := x + 1; if ? then y := 1; else y := 3; fi i := 0; while i < 9 do i := i + 1; od z := x + y; assert z > x; skip;\n';
    const text = `x := 0;\n${ten.repeat(size / 10)}`;
    return () => analyze(parseProgram(text), { domain: domainName }).assertions.length;
  },
  boxes() {
    const vars = space(Array.from({ length: size }, (_, i) => [`x${i + 1}`, 'int']));
    const text = vars.names.map((x) => `(0 <= ${x} <= 1 or 5 <= ${x} <= 6)`).join(' and ');
    return () => {
      const domain = createDomain(domainName, vars);
      const value = domain.parse(text);
      const sum = domain.assume(domain.assign(value, 'x1', 'x2 + x3'), `x4 < x${size}`);
      return String(domain.count(domain.widen(value, sum)));
    };
  },
};

report(WORKLOADS[workload](), (answer) => answer);
