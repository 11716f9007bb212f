// Checking an operator. The widening of boxes depends on the order of the variables, so it is tempting to widen in
// both orders and intersect. The checker finds a sequence on which that does not stop (the thesis's Lemma 4.6.15).
//   node examples/check-operator.mjs
import { convert, createDomain, space } from 'symdom';
import { checkOperator, meetWidenings } from 'symdom/widening';

const xy = createDomain('ldd:plain', space({ x: 'rational', y: 'rational' }));
const yx = createDomain('ldd:plain', space({ y: 'rational', x: 'rational' }));
const inOtherOrder = (a, b) => convert(yx.widen(convert(a, xy, yx), convert(b, xy, yx)), yx, xy);
const inBothOrders = meetWidenings(xy, xy, inOtherOrder);

const laws = ['covering', 'stabilisation'];
console.log(`One order\n${checkOperator(xy, xy, { laws })}\n`);
console.log(`Both orders, which is a widening if ${inBothOrders.precondition}`);
console.log(String(checkOperator(xy, inBothOrders, { laws })));
