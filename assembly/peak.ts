// For the benchmark alone: the most arithmetic that this machine does in f64x2, with no memory in the way.

/** Each round is 24 floating-point operations, in twelve chains that do not wait for each other. */
export function spin(rounds: i32, seed: f64): f64 {
  const step = f64x2.splat(seed);
  let sum0 = f64x2.splat(0);
  let product0 = f64x2.splat(1);
  let sum1 = f64x2.splat(1);
  let product1 = f64x2.splat(2);
  let sum2 = f64x2.splat(2);
  let product2 = f64x2.splat(3);
  let sum3 = f64x2.splat(3);
  let product3 = f64x2.splat(4);
  let sum4 = f64x2.splat(4);
  let product4 = f64x2.splat(5);
  let sum5 = f64x2.splat(5);
  let product5 = f64x2.splat(6);
  for (let round = 0; round < rounds; round++) {
    product0 = f64x2.mul(product0, step);
    sum0 = f64x2.add(sum0, step);
    product1 = f64x2.mul(product1, step);
    sum1 = f64x2.add(sum1, step);
    product2 = f64x2.mul(product2, step);
    sum2 = f64x2.add(sum2, step);
    product3 = f64x2.mul(product3, step);
    sum3 = f64x2.add(sum3, step);
    product4 = f64x2.mul(product4, step);
    sum4 = f64x2.add(sum4, step);
    product5 = f64x2.mul(product5, step);
    sum5 = f64x2.add(sum5, step);
  }
  const sums = f64x2.add(f64x2.add(f64x2.add(sum0, sum1), f64x2.add(sum2, sum3)), f64x2.add(sum4, sum5));
  const products = f64x2.add(
    f64x2.add(f64x2.add(product0, product1), f64x2.add(product2, product3)),
    f64x2.add(product4, product5),
  );
  return f64x2.extract_lane(f64x2.add(sums, products), 0);
}
