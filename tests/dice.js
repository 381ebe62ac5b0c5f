// Seeded choices for the tests of the page.

export function dice(seed) {
  let state = seed * 7919 + 1;
  const below = (count) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor(state / 1024) % count;
  };
  return { below, pick: (choices) => choices[below(choices.length)] };
}
