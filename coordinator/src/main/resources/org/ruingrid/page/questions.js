// The questions of the guided start. Each makes a first sweep from a claims file, with guesses for the user to correct.

const round = (number) => Number(number.toPrecision(1));

const book = (keys, { count }) => ({
  claims: { distribution: 'empirical', ...keys },
  claim_count: { distribution: 'poisson', mean: count },
});

const priced = (keys, file) => ({ ...book(keys, file), loading: 0.15, horizon: 1, ruin_target: 0.005 });

export const QUESTIONS = [
  {
    id: 'capital',
    title: 'Capital',
    detail: 'How much keeps ruin below a target?',
    sweep: (keys, file) => ({ name: 'Capital', model: 'discrete-capital', parameters: priced(keys, file) }),
  },
  {
    id: 'retention',
    title: 'Best retention',
    detail: 'Which excess-of-loss cover pays best?',
    sweep(keys, file) {
      const step = round(file.largest / 10) || 1;
      return {
        name: 'Best retention',
        model: 'discrete-capital',
        parameters: { ...priced(keys, file), reinsurance: { treaty: 'excess-of-loss', loading: 0.3 }, cost_of_capital: 0.1 },
        grid: { 'reinsurance.retention': { from: step, to: round(10 * step), step } },
        best: { over: ['reinsurance.retention'], maximise: 'economic_profit' },
      };
    },
  },
  {
    id: 'price',
    title: 'Price of a layer',
    detail: 'With its reinstatements.',
    sweep(keys, file) {
      const amount = round(file.largest / 4) || 1;
      const layer = { treaty: 'excess-of-loss', retention: amount, limit: amount, reinstatements: 1, loading: 0.3 };
      return { name: 'Price of a layer', model: 'layer-price', parameters: { ...book(keys, file), reinsurance: layer } };
    },
  },
  {
    id: 'fit',
    title: 'Fit',
    detail: 'Which law describes the claims?',
    sweep: (keys) => ({
      name: 'Fit',
      model: 'fit',
      parameters: { claims: { distribution: 'fitted', ...keys } },
      grid: { 'claims.family': ['gamma', 'lognormal', 'loglogistic', 'burr'] },
      table: { rows: ['claims.family'], value: 'aic' },
    }),
  },
];
