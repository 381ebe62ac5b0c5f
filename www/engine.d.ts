// Generated from the Rust types by scripts/types. Do not edit.

/** The JSON text of a `T`. */
export type Json<T> = string & { readonly parsed: T };

type AnyKey<Union> = Union extends unknown ? keyof Union : never;

/** A union in which each member lacks the others' keys, so that any key can be read from it. */
type Open<Union, Key extends PropertyKey = AnyKey<Union>> = Union extends unknown
  ? Union & { [Other in Exclude<Key, keyof Union>]?: undefined }
  : never;

/** What came of a job. Only the engine reads it. */
export type Outcome = { Ok: MethodReport } | { Err: unknown };

/** One entry of `methods`. */
export type MethodSettings = Open<Own> & { name?: string };

export type Origin = Open<OneOrigin>;

/**
 * What the engine and the page know of a kind of method without running it.
 */
export type About = {
/**
 * Its key in settings and reports: its name in the table, in snake case.
 */
kind: Own['kind'], name: string,
/**
 * One line for the page's list of methods.
 */
summary: string,
/**
 * When it runs if the settings name no methods.
 */
by_default: When, needs_sectors: boolean,
/**
 * It cannot run without a file of the user's.
 */
needs_file: boolean, from_paper: boolean,
/**
 * The keys of the penalties that it can tune.
 */
penalties: Array<'lambda1' | 'lambda2' | 'lambda' | 'sharpness'>, };

/**
 * The kinds of question that are answered with "use the files as they are".
 */
export type Accept = All | Array<string>;

export type AccountRead = { reading: AccountReading | null, previews: Array<Preview>, };

export type AccountReading = {
/**
 * All of it in one line.
 */
summary: string, stocks: Array<LineRead>, cash: Array<LineRead>, left_alone: Array<LineRead>, skipped: Array<LineRead>,
/**
 * Of the lines whose worth is known.
 */
total: number,
/**
 * What the file itself gives as its total.
 */
file_total: number | null, };

export type AccountRequest = {
/**
 * Its place in the settings. Without one, the method that a report would lead with.
 */
method?: number, cash?: number, fractional: boolean, today?: string,
/**
 * Lines that the person has matched, each with its stock.
 */
matches: Array<[string, string]>, sell_unknown_cost?: boolean, tax_curve?: boolean, };

export type AfterTax = {
/**
 * Of all the years; negative for a saving.
 */
tax: number,
/**
 * The last balance less that tax, and less the fees of selling.
 */
balance: number,
/**
 * The yearly return that the tax takes.
 */
drag: number, };

export type AgainstFund = { summary: string,
/**
 * The headline method, and then the fund.
 */
sides: [Side, Side], };

export type Algorithm = "active_set" | "clarabel";

export type All = "all";

export type Balance = {
/**
 * The yearly tracking error that the model expects, with any new cash idle and before any
 * withdrawal. `None` if nothing is held.
 */
error_before: number | null, error_after: number,
/**
 * Empty without a table of sectors.
 */
sectors: Array<SectorShare>, };

/**
 * It has no settings.
 */
export type BaselineSettings = Record<symbol, never>;

/**
 * A day, a month or a year, or else a row's number.
 */
export type Bound = number | string;

/**
 * A group's part of a portfolio.
 */
export type Budget = { name: string,
/**
 * Its eligible stocks.
 */
size: number, weight: number,
/**
 * Its estimated share of the index.
 */
index_weight: number | null, };

export type Centre = "index" | "none";

export type ChartRequest = { "kind": "overlay" } | { "kind": "balance" } | { "kind": "paper", method: number, } | { "kind": "holdings" } | { "kind": "budgets", method: number, } | { "kind": "errors", method: number, } | { "kind": "fees" } | { "kind": "sweep" } | { "kind": "fair_test" } | { "kind": "tuning", method: number, search: number, };

export type Choices = {
/**
 * Without it, the index is recognised.
 */
index?: string | null,
/**
 * The last row to keep.
 */
end?: Bound | null, dividends?: Dividends,
/**
 * Without it, the index's name decides.
 */
index_returns?: IndexReturns | null,
/**
 * Added to a price index, a year.
 */
index_yield?: number,
/**
 * The account's. Without it, nothing is converted.
 */
currency?: string | null,
/**
 * The questions that are answered with "use the files as they are".
 */
accept?: Accept | null, input?: Options, };

/**
 * A name, the stocks held, and the tracking error and difference in basis points. Whole numbers
 * in a list keep the link short.
 */
export type Claimed = [string, number, number | null, number];

export type ClusterSettings = {
/**
 * Larger spreads weight more evenly over the clusters.
 */
lambda1?: number | null,
/**
 * Larger starves the small clusters. The default is the least of the paper's grid.
 */
lambda2?: number | null, tune?: Tune | null, correlation?: Correlation,
/**
 * The affinity's width. Without it, the median distance.
 */
sigma?: number | null,
/**
 * Without it, the widest eigengap decides.
 */
clusters?: number | null,
/**
 * The user's own clusters, in place of learned ones.
 */
file?: string | null, };

export type CompactSettings = { max_holdings?: number,
/**
 * Which trades are made. Only the trading stage weighs tax.
 */
trading?: Trading,
/**
 * Of each stock that is held.
 */
min_weight?: number, max_weight?: number, exclude?: Array<string> | null, always_hold?: Array<string> | null,
/**
 * What `group_band` and `diversity` act on.
 */
groups?: GroupKind,
/**
 * With `sigma` and `clusters`: as for Cluster, when the groups are clusters.
 */
correlation?: Correlation, sigma?: number | null, clusters?: number | null,
/**
 * How far a group may be from its estimated share of the index.
 */
group_band?: number | null,
/**
 * Pulls groups toward their shares of the index; 1 is strong.
 */
diversity?: number,
/**
 * One-way, at each rebalance after the first.
 */
max_turnover?: number | null,
/**
 * A holding whose weight would change by less is left alone.
 */
no_trade_band?: number, loss?: Loss,
/**
 * How far to trust the factor model over the sample.
 */
shrinkage?: number,
/**
 * The share of the modelled error that a swap must save.
 */
swap_gain?: number,
/**
 * Years in which a return's weight halves.
 */
half_life?: number, };

/**
 * A fault of the releases that wrote formats 1 and 2.
 */
export type Correction = "unsettled_trades" | "years_of_rows" | "tax_books";

export type Correlation = "spearman" | "kendall" | "pearson";

export type Coverage = { date: string, quoted: number,
/**
 * Quoted members.
 */
members: number, };

export type CurvePoint = { aversion: number, tax: number,
/**
 * What the model expects after the trades, a year.
 */
tracking_error: number, trades: number, };

export type DateOrder = "dmy" | "mdy" | "ymd";

export type Decimal = "." | ",";

/**
 * What the data was understood to hold.
 */
export type Description = {
/**
 * The series that could be the index.
 */
candidates: Array<string>,
/**
 * For a `Picture`.
 */
coverage_chart: string, previews: Array<Preview>, index_name: string, stocks: number, rows: number, first_date: string, last_date: string, frequency: string, has_sectors: boolean, has_membership: boolean, from_returns: boolean, files: Array<FileReading>, coverage: Array<Coverage>,
/**
 * Until they are answered, all else here rests on a guess.
 */
questions: Array<Finding>, findings: Array<Finding>, };

export type Dividends = "as_given" | "paid" | "auto";

export type DoNotBuy = { name: string,
/**
 * The last day on which a purchase would be a wash sale.
 */
until: string, };

/**
 * `method` is a place in the settings' methods.
 */
export type Edit = { "set": { key: string, value?: unknown, method?: number, kind?: string, } } | { "remedy": { key: string, value: unknown, method?: number, file?: string, } } | { "holdings": { limit?: number, } } | { "include": { kind: string, wanted: boolean, } } | { "duplicate": { method: number, } } | { "remove": { method: number, } } | { "tune": { every: Every, score: Score, } } | { "follow_sectors": { had_sectors: boolean, } } | "paper_protocol" | "reset" | "other_data" | "showcase" | "tune_papers" | { "use_file": { file: string, kind: OwnKind, } } | { "as_members": { file: string, } } | { "without_files": { names: Array<string>, } } | "only_reading" | { "new_prices": { gone: Array<string>, are_all_new: boolean, } };

/**
 * When a search is made.
 */
export type Every = "once" | "yearly" | "rebalance";

/**
 * The prices around the place that a finding is about.
 */
export type Excerpt = { dates: Array<string>, lines: Array<ExcerptLine>, };

export type ExcerptLine = { name: string,
/**
 * One for each date; `None` where there is no quote.
 */
prices: Array<number | null>, };

/**
 * The tables that a report exports by itself.
 */
export type Export = "values" | "weights" | "metrics";

export type Exposure = { sectors: Array<Budget>, clusters: Array<Budget>,
/**
 * Those held, from the largest down.
 */
stocks: Array<Stock>,
/**
 * The share of the account that is in cash.
 */
cash: number, };

/**
 * The figures that the lesson's sentences quote.
 */
export type Facts = { stocks: number, rows: number, sigma: number, eigenvalues: Array<number>,
/**
 * Each stock's name and cluster.
 */
labels: Array<[string, number]>, sizes: Array<number>, budgets: Array<number>,
/**
 * How many stocks are held in each cluster.
 */
held: Array<number>, starved: number, holdings: number, baseline_holdings: number, error: number, baseline_error: number,
/**
 * Each sector's name, and its stocks in each cluster.
 */
crossing: Array<[string, Array<number>]>, split_sectors: number, alike: Measured, spread: Measured,
/**
 * Under the sliders of the similarity term, and with no such term.
 */
diverse: [Measured, Measured] | null, };

/**
 * Why one method has no backtest.
 */
export type Failure = {
/**
 * The method's name.
 */
name: string,
/**
 * The cause and the remedies, in words.
 */
message: string,
/**
 * Its place in the settings' methods.
 */
method: number | null,
/**
 * The message without its remedies.
 */
cause: string, remedies: Array<Remedy>, };

/**
 * What the engine throws for bad input.
 */
export type Fault = {
/**
 * As the command line words it.
 */
message: string, kind: FaultKind,
/**
 * The file, or the whole path of the setting, at fault.
 */
subject: string,
/**
 * The series that could be the index.
 */
candidates: Array<string>,
/**
 * The message without the setting's key and without the remedies.
 */
cause: string,
/**
 * The setting at fault, within its method if it has one.
 */
key: string | null,
/**
 * The place in `methods` of the method concerned.
 */
method: number | null, remedies: Array<Remedy>,
/**
 * What must be answered before there is a result.
 */
questions: Array<Finding>,
/**
 * Of the sheets that were read.
 */
previews: Array<Preview>,
/**
 * Of the methods that finished, if others failed.
 */
report?: Report, };

export type FaultKind = "file" | "question" | "index" | "setting" | "backtest" | "study";

export type FileReading = { name: string, format: string, holds: string, layout: string, dates: string | null, decimal: Decimal | null, values: Values | null, field: string | null, fields: Array<string>, };

/**
 * Something that the user should know about a result, or must say before there is one.
 */
export type Finding = {
/**
 * A name that programs can rely on, such as `suspect_price`.
 */
kind: string,
/**
 * How much it matters.
 */
severity: Severity,
/**
 * The series, files or methods concerned.
 */
subjects: Array<string>,
/**
 * The finding in words. It names settings by their keys.
 */
message: string,
/**
 * The message without its remedies, if it has any.
 */
cause: string | null,
/**
 * What would settle it.
 */
remedies: Array<Remedy>, excerpt: Excerpt | null, priority: Priority | null,
/**
 * Why a lead or a lag against the index means little, as a clause.
 */
caveat: string | null,
/**
 * The place in the settings of the method concerned.
 */
method: number | null, };

/**
 * The first method's figures less the second's.
 */
export type Gap = { methods: [string, string], intervals: Intervals,
/**
 * What the intervals mean, in words.
 */
message: string, };

export type GivenSettings = { file?: string | null, };

export type GroupKind = "sector" | "cluster";

export type Headline = { index: string,
/**
 * The backtest's first and last.
 */
dates: [string, string], methods: Array<Claimed>, };

/**
 * A lot that is held before the list.
 */
export type HeldLot = { name: string, bought: string | null, quantity: number,
/**
 * Of one share.
 */
cost: number | null, };

export type IndexFundSettings = {
/**
 * The share of the fund that its manager takes in a year. The default is that of the cheapest large funds.
 */
expense_ratio?: number, };

export type IndexMetrics = { return: number, volatility: number | null, drawdown: number, final_value: number, };

/**
 * Whether an index has its stocks' dividends in it.
 */
export type IndexReturns = "price" | "total";

/**
 * The returns that were read, and how. Serialise it for the data, or display it for a summary.
 */
export type Inspection = { dates: Array<string>, index: Returns, assets: Array<Returns>, index_name: string, stocks: number, rows: number, first_date: string, last_date: string, frequency: string, has_sectors: boolean, has_membership: boolean, from_returns: boolean, files: Array<FileReading>, coverage: Array<Coverage>,
/**
 * Until they are answered, all else here rests on a guess.
 */
questions: Array<Finding>, findings: Array<Finding>, };

/**
 * 90% intervals, each from its low end to its high end.
 */
export type Intervals = { tracking_error: [number, number], tracking_difference: [number, number], };

export type Job = {
/**
 * The method's place in the settings.
 */
method: number,
/**
 * Jobs on the same data with the same key have the same outcome, so it can be remembered.
 */
key: string,
/**
 * About how long it takes beside the others, for dealing them out.
 */
effort: number,
/**
 * It is best run where clusters were found before.
 */
needs_clusters: boolean, };

export type Judgement = { claim: string, verdict: Verdict,
/**
 * A sentence for each part of the claim, or else what the test needs.
 */
figures: Array<string>, };

export type LargestSettings = {
/**
 * It holds fewer if the estimate of the index has fewer.
 */
max_holdings?: number, };

export type Layout = "wide" | "long" | "transposed" | "sectors" | "membership" | "dividends" | "ignore";

export type LessonRequest = { date: string, clusters?: number, lambda1: number, lambda2: number, by_sector: boolean, sliders?: Sliders, charts: Array<Stage>, };

export type LineRead = {
/**
 * In the file, from 1.
 */
row: number, name: string, description?: string, quantity?: number,
/**
 * By the file if it says, or else at the last prices. Never in another currency.
 */
worth?: number,
/**
 * The stock that it is.
 */
stock?: string,
/**
 * Why it is left alone or skipped.
 */
reason?: string,
/**
 * What a match by hand names it by, if it can be matched and its ticker did not settle that.
 */
key?: string, };

/**
 * What a list gains in a taxed account.
 */
export type ListTax = {
/**
 * What the sales add to the year's tax; negative for a saving.
 */
tax: number,
/**
 * The same in a sentence.
 */
tax_summary: string, sold_lots: Array<SoldLot>, do_not_buy: Array<DoNotBuy>,
/**
 * The stocks of which some shares have no known cost.
 */
unknown_cost: Array<string>,
/**
 * What is modelled.
 */
tax_note: string, };

/**
 * A list, with the files and the chart that go with it.
 */
export type Listed = { orders: Orders & Partial<ListTax>, csv: string, lots_csv: string | null, gains_csv: string | null,
/**
 * For a `Picture`.
 */
curve_chart: string | null, };

export type ListedStock = {
/**
 * As Yahoo spells it, with the exchange if the file tells that.
 */
symbol: string, sector: string | null, };

export type Look = {
/**
 * In CSS pixels.
 */
width: number, height: number,
/**
 * Device pixels to a CSS pixel.
 */
scale: number,
/**
 * Draw the title too, for a chart that leaves the page.
 */
titled: boolean,
/**
 * `#rrggbb` for `paper`, `ink`, `muted`, `rule`, each kind of method, and `method NAME` for each
 * method of the report.
 */
colours: { [key in string]: string }, };

/**
 * Each loss is scaled to cost about what the squared loss does when errors are normal.
 */
export type Loss = "squared" | "downside" | "huber" | "absolute";

/**
 * Which lots a sale takes first.
 */
export type LotOrder = "least_tax" | "fifo" | "highest_cost" | "average";

export type MatrixName = string | {file: string};

/**
 * A portfolio on one window.
 */
export type Measured = { holdings: number, effective_holdings: number, similarity: number,
/**
 * In sample, a year.
 */
error: number, };

/**
 * Each entry's `kind` says whose settings its other keys are.
 */
export type MethodList = MethodSettings[];

/**
 * One method's backtest.
 */
export type MethodReport = {
/**
 * Its `kind` in the settings, such as `cluster`.
 */
kind: string,
/**
 * A name that no other method in the report has.
 */
name: string,
/**
 * The portfolio's value on each of the report's dates, before that date's fees. It is
 * time-weighted, so deposits do not count as gains.
 */
value: Array<number>,
/**
 * The money in the account on each date, with that date's deposit and before its fees.
 */
balance: Array<number>,
/**
 * All the dividends that were paid.
 */
dividends: number,
/**
 * What an index fund's manager took, beside the fees of its trades.
 */
expenses: number | null, taxes?: Taxes,
/**
 * The summary figures.
 */
metrics: Metrics,
/**
 * Every rebalance, in order.
 */
rebalances: Array<Rebalance>,
/**
 * These two are filled in when the report is put together.
 */
intervals: Intervals | null, years: Array<Year>, tunings?: Array<Tuning>, findings?: Array<Finding>, };

/**
 * A backtest's figures, as fractions. Those that need two returns are `None` with fewer.
 */
export type Metrics = {
/**
 * The sum of the shortfalls in `value / index − 1`, as a magnitude.
 */
negative: number,
/**
 * The sum of the surpluses.
 */
positive: number,
/**
 * `negative + positive`.
 */
sum: number,
/**
 * `sum` for one row.
 */
mean: number,
/**
 * The yearly standard deviation of the difference in returns.
 */
tracking_error: number | null,
/**
 * The yearly growth of `value / index`.
 */
tracking_difference: number,
/**
 * The mean of the rebalances' in-sample tracking errors.
 */
in_sample_error: number,
/**
 * The mean number of stocks held after a rebalance.
 */
holdings: number,
/**
 * One-way, a year, without the first purchase.
 */
turnover: number,
/**
 * All fees paid, in money.
 */
fees: number,
/**
 * The last value, in money.
 */
final_value: number,
/**
 * The yearly compound return.
 */
return: number,
/**
 * The yearly standard deviation of returns.
 */
volatility: number | null,
/**
 * The deepest fall from a peak.
 */
drawdown: number,
/**
 * The slope of the portfolio's returns on the index's.
 */
beta: number | null,
/**
 * The mean of `Σ w²` over stocks.
 */
concentration: number,
/**
 * The same over the method's groups, or else over sectors.
 */
group_concentration: number | null,
/**
 * The mean of `1 / Σ w²`: how many equal holdings would be as concentrated. A fund has none.
 */
effective_holdings: number | null,
/**
 * The mean of `wᵀAw`, with the affinity at sharpness 1. Lower is more diverse.
 */
similarity: number | null, };

/**
 * Where a study's data comes from.
 */
export type OneOrigin = { "simulated": { generator: number, size: string, seed: number, } } | { "example": string } | { "files": { hash: string, count: number, names: Array<string>, urls: Array<string>, } };

export type Options = { encoding?: string, separator?: string, layout?: Layout, date_order?: DateOrder, decimal?: Decimal,
/**
 * The heading of the column to read, where there are several for each stock.
 */
field?: string, values?: Values,
/**
 * The role of each column that is named, by its heading.
 */
columns?: { [key in string]: Role },
/**
 * More marks for a missing value.
 */
missing?: Array<string>,
/**
 * Overrides for single files, archive members or sheets, by name.
 */
files?: { [key in string]: Options },
/**
 * Mend the prices that are wrong beyond doubt.
 */
repair?: boolean, splits?: Array<Split>,
/**
 * Stocks that no method sees.
 */
exclude?: Array<string>,
/**
 * Series that are stocks, though they look like a fund on the index, a volume or a rate.
 */
keep?: Array<string>,
/**
 * Moves the index one row later, or with −1 one row earlier.
 */
index_shift?: number,
/**
 * The unit that each series is quoted in, by its name. `*` is any that nothing else tells of.
 */
currencies?: { [key in string]: string }, };

/**
 * One stock.
 */
export type OrderLine = {
/**
 * Its name in the data.
 */
name: string,
/**
 * The shares to buy; negative to sell.
 */
trade: number,
/**
 * The shares held afterwards.
 */
quantity: number,
/**
 * The last in the data, as the exchange quotes it.
 */
price: number,
/**
 * That of the price, if it is known.
 */
currency?: string,
/**
 * What the shares of the trade are worth, in the account's currency; negative for a sale.
 */
trade_amount: number,
/**
 * Of the trade.
 */
fee: number,
/**
 * The shares held before.
 */
held: number, amount: number, weight: number, target: number, };

/**
 * What to trade at the last prices. Its `Display` form is a sentence and a table.
 */
export type Orders = {
/**
 * Of the last prices.
 */
date: string,
/**
 * The day on which the list was made. Giving it again repeats the list.
 */
today: string,
/**
 * The name of the method.
 */
method: string,
/**
 * The answer in one sentence.
 */
summary: string,
/**
 * Every stock that is held before or after: sales, then purchases, then the rest.
 */
lines: Array<OrderLine>,
/**
 * What is left afterwards.
 */
cash: number,
/**
 * Of all the trades.
 */
fees: number,
/**
 * Holdings that are not stocks with prices, and so are neither counted nor traded.
 */
left_alone: Array<string>,
/**
 * What to know before trading, the most serious first.
 */
findings: Array<Finding>,
/**
 * The data holds returns, so quantities are money and every price is one.
 */
amounts: boolean,
/**
 * That of the cash, the fees and the amounts, if it is set.
 */
currency?: string,
/**
 * Why these orders cannot be placed: the prices are simulated, anonymous, over a year old or of a later day.
 */
demonstration?: string, lots?: Array<HeldLot>, tax_curve?: Array<CurvePoint>, cash_before: number, invested: number, balance: Balance,
/**
 * What became of each line of the holdings.
 */
read: AccountReading | null, };

export type Own = { "kind": "baseline" } & BaselineSettings | { "kind": "ridge" } & RidgeSettings | { "kind": "sector" } & SectorSettings | { "kind": "cluster" } & ClusterSettings | { "kind": "compact" } & CompactSettings | { "kind": "largest" } & LargestSettings | { "kind": "index_fund" } & IndexFundSettings | { "kind": "similarity" } & SimilaritySettings | { "kind": "given" } & GivenSettings;

/**
 * What a sheet that no method names could be for one.
 */
export type OwnKind = "weights" | "dated_weights" | "clusters" | "matrix";

export type Period = "weekly" | "monthly" | "quarterly" | "yearly";

/**
 * The settings of a study that neither the reading nor the backtest owns.
 */
export type Plan = { preset?: Preset,
/**
 * Without them, the preset's.
 */
methods?: MethodList | null, sweep?: Sweep | null, };

export type Preset = "paper" | "practical";

export type Preview = {
/**
 * With the sheet or the archive's member.
 */
file: string,
/**
 * The same for all sheets with the same headings. Empty if it has none.
 */
signature: string,
/**
 * How it is written, in a few phrases.
 */
dialect: Array<string>,
/**
 * Empty for all but the first sheets of many.
 */
columns: Array<PreviewColumn>, columns_left_out: number,
/**
 * The number in the file of each row that is shown.
 */
rows: Array<number>, };

export type PreviewColumn = {
/**
 * Its key in the setting `columns`.
 */
heading: string,
/**
 * `None` if it is not used.
 */
role: string | null, cells: Array<string>, };

/**
 * What a warning puts in doubt, if that is the whole result. Such warnings come first, in this order.
 */
export type Priority = "dates" | "numbers" | "prices" | "weights";

export type Readout = { title: string,
/**
 * Name, value and CSS colour.
 */
rows: Array<[string, string, string]>,
/**
 * The place that is read, in CSS pixels. A whole column has no `y`.
 */
x: number, y: number | null,
/**
 * The column and row of a heat map's cell.
 */
cell: [number, number] | null, };

/**
 * One fit, and the trades that followed.
 */
export type Rebalance = {
/**
 * The last date that the fit saw.
 */
date: string,
/**
 * The date of the trades.
 */
trade_date: string,
/**
 * The target weight of each stock.
 */
weights: { [key in string]: number },
/**
 * The shares of each stock that are held afterwards.
 */
shares: { [key in string]: number },
/**
 * The number of stocks held afterwards.
 */
holdings: number,
/**
 * Half the sum of the changes in weight.
 */
turnover: number,
/**
 * The fees paid.
 */
fees: number,
/**
 * The cash left over.
 */
cash: number,
/**
 * The yearly tracking error of these weights on the window that they were fitted to.
 */
in_sample_error: number, eligible: number, similarity?: number, lambda1?: number, lambda2?: number,
/**
 * The method's own groups, or else the sectors.
 */
groups?: Array<Budget>,
/**
 * Holdings that the no-trade band or the cap on turnover left alone.
 */
kept?: Array<string>,
/**
 * Holdings with no quote, sold at their last price.
 */
sold_unquoted?: Array<string>,
/**
 * Holdings with no quote, kept as they were.
 */
kept_unquoted?: Array<string>, };

export type Recipe = {
/**
 * As Yahoo spells them.
 */
symbols: Array<string>,
/**
 * Words that are no tickers.
 */
refused: Array<string>, script: string, notebook: string, };

export type RecipeMarket = { label: string,
/**
 * Yahoo's symbols: the form with dividends, if it has one, and then the usual one.
 */
indices: string,
/**
 * Yahoo's, for a ticker that names no exchange.
 */
suffix: string,
/**
 * A fund that holds the index, and its issuer's site.
 */
fund: string, };

/**
 * One thing that the user could do.
 *
 * A `key` is that of the method concerned if it has one of that name, or else the study's. Dots
 * lead into objects, as in `input.field`.
 */
export type Remedy = { "action": "raise", key: string, to: number | null, } | { "action": "lower", key: string, } | { "action": "shorten", key: string, } | { "action": "override", key: string, } | { "action": "set", key: string, value: unknown, meaning: string, } | { "action": "apply", key: string, value: unknown, deed: string, } | { "action": "choose", key: string, options: Array<string>, what: string, } | { "action": "name_columns", files: Array<string>, headings: Array<string>, roles: Array<string>, } | { "action": "other", advice: string, };

/**
 * Backtests of some methods against one index. Its `Display` form is the comparison table.
 */
export type Report = {
/**
 * From the first trade to the last row.
 */
dates: Array<string>,
/**
 * The index on each date, scaled to start at the capital.
 */
index: Array<number>,
/**
 * The index's name in the files.
 */
index_name: string,
/**
 * What was assumed, dropped, filled or forced, the most serious first.
 */
findings: Array<Finding>,
/**
 * A short hash of the values and weights. Equal fingerprints mean equal results.
 */
fingerprint: string,
/**
 * Those that finished, in the order of the settings.
 */
methods: Array<MethodReport>,
/**
 * Those that did not.
 */
failures: Array<Failure>,
/**
 * The figures at each value of the setting `sweep`.
 */
sweep?: Array<SweepPoint>,
/**
 * The settings that were used: those that were chosen, with the defaults and what the data decided.
 */
settings: Settings & { methods: MethodSettings[] }, index_metrics: IndexMetrics,
/**
 * What makes figures yearly.
 */
rows_per_year: number,
/**
 * For each pair of methods.
 */
gaps: Array<Gap>, scorecard: Array<Judgement>, };

export type Returns = { name: string, sector: string | null,
/**
 * NaN, which JSON writes as `null`, where there is none.
 */
returns: Array<number>, };

export type RidgeSettings = {
/**
 * Larger spreads weight more evenly over the stocks.
 */
lambda1?: number | null, tune?: Tune | null, };

export type Role = "ignore" | "date" | "ticker" | "stock" | "close" | "adjusted_close" | "price" | "return" | "volume" | "dividend" | "split" | "factor" | "sector" | "weight" | "quantity" | "value" | "start" | "end" | "members" | "added" | "removed" | "action" | "amount" | "fee" | "bought" | "sold" | "cost" | "total_cost" | "side" | "status" | "detail" | "name" | "identifier" | "currency" | "exchange" | "type" | "strike" | "expiry" | "multiplier";

export type Rules = {
/**
 * As the spacing of the rows suggests.
 */
periods_per_year?: number,
/**
 * Returns in each fit.
 */
window?: number,
/**
 * The returns that a stock needs, for the methods that admit young ones.
 */
min_history?: number,
/**
 * Rows from a fit to its trade.
 */
lag?: number, rebalance?: Schedule, start?: Bound | null, capital?: number,
/**
 * Added at each rebalance after the first; negative to withdraw.
 */
deposit?: number, fee_per_trade?: number, fee_bps?: number, whole_shares?: boolean,
/**
 * Whole shares trade in multiples of this.
 */
lot_size?: number, unquoted?: Unquoted, tax?: TaxRules | null, seed?: number, solver?: Algorithm, };

export type Schedule = Period | { rows: number, };

export type Score = "sum" | "negative" | "tracking_error";

export type SectorSettings = {
/**
 * Larger spreads weight more evenly over the sectors.
 */
lambda1?: number | null,
/**
 * Larger starves the small sectors. The default is the least of the paper's grid.
 */
lambda2?: number | null, tune?: Tune | null, };

/**
 * Fractions of the account, and of the estimate of the index.
 */
export type SectorShare = { name: string, before: number, after: number, index: number, };

/**
 * How to read the files and what to backtest. The default is what the page gives a new study.
 *
 * The keys are those of the JSON form, which `docs/settings.md` lists.
 */
export type Settings = Choices & Rules & Plan;

/**
 * How much a finding matters.
 */
export type Severity = "note" | "warning" | "question";

export type SharedStudy = {
/**
 * What the person chose.
 */
settings: Settings, data: Origin, fingerprint?: string, headline?: Headline,
/**
 * Faults that it may have been made under. They follow from its format, and are never stored.
 */
corrections?: Array<Correction>, };

export type Side = {
/**
 * Its place among the report's methods.
 */
method: number, paid_in: number,
/**
 * `None` if they are not counted apart from the prices.
 */
dividends: number | null,
/**
 * With a fund's expenses.
 */
fees: number, balance: number, };

export type SimilaritySettings = { matrix?: MatrixName,
/**
 * Of the affinity. Larger counts only the nearest stocks as alike.
 */
sharpness?: number | null, lambda?: number | null, centre?: Centre,
/**
 * A null is no limit.
 */
max_holdings?: number | null, tune?: SimilarityTune | null, };

export type SimilarityTune = { lambda?: [number, number, number] | null, sharpness?: [number, number, number] | null, every?: Every, score?: Score, };

/**
 * What edits need to know of the data.
 */
export type Situation = { has_sectors: boolean,
/**
 * How many files there are.
 */
files: number, };

export type Sliders = { stocks: number, lambda: number, is_centred: boolean, };

/**
 * The shares that a sale takes from one lot.
 */
export type SoldLot = { term: Term,
/**
 * Without any loss that is disallowed.
 */
gain: number | null, disallowed: number,
/**
 * At its term's rate, before the year's gains and losses are netted.
 */
tax: number | null, name: string, bought: string | null, quantity: number,
/**
 * Of one share.
 */
cost: number | null, };

/**
 * The user's word that a series was split.
 */
export type Split = { name: string,
/**
 * The first date of the new shares, or the number of that row.
 */
date: string,
/**
 * New shares for each old one. A ratio of 1 says that the move on that date is real.
 */
ratio: number, };

export type Stage = "alike" | "returns" | "correlations" | "similarity" | "eigenvalues" | "embedding" | "budgets" | "budget_path" | "weights";

export type Stock = { name: string, weight: number, index_weight: number, sector: string | null, cluster: string, };

export type StudyVerdict = {
/**
 * A sentence for each headline figure that came out otherwise for the author.
 */
differences: Array<string>,
/**
 * A sentence for each corrected fault behind another result. There are none unless they explain all of it.
 */
corrections: Array<string>, };

/**
 * Every point's result, with the last axis varying fastest.
 */
export type Surface = {
/**
 * `None` where the fees would take the whole capital.
 */
scores: Array<number | null>, holdings: Array<number>, } & ({ [key in string]: Array<number> });

/**
 * Files with a fault of their own give the default, since reading them will say what is wrong.
 */
export type Survey = {
/**
 * Why the files hold no table at all.
 */
useless: string | null,
/**
 * The tickers of a fund that comes with no prices, and is not of the open market.
 */
fund: Array<string>,
/**
 * Why they look like another market, in words.
 */
another_market: string | null,
/**
 * They give a series of the open market again.
 */
repeats_series: boolean, prices_the_fund: boolean,
/**
 * What a lone file could be for a method, beside the open market.
 */
own: OwnKind | null, };

export type Sweep = {
/**
 * Dots lead into objects and lists, as in `methods.0.max_holdings`.
 */
key: string, values: unknown[], };

/**
 * The study with one value of the swept setting.
 */
export type SweepPoint = {
/**
 * As the settings give it.
 */
value: unknown,
/**
 * Those that finished.
 */
methods: Array<SweptMethod>,
/**
 * Those that did not.
 */
failures: Array<Failure>, };

/**
 * One method at one point of a sweep.
 */
export type SweptMethod = {
/**
 * As in a report of its own.
 */
name: string,
/**
 * The summary figures.
 */
metrics: Metrics, };

export type TaxAnswer = { summary: string,
/**
 * What is modelled.
 */
note: string, };

export type TaxLaw = "us" | "flat";

export type TaxRules = { rules?: TaxLaw, short_rate?: number, long_rate?: number, lots?: LotOrder,
/**
 * The net loss that a year may deduct from income. With a null, losses offset gains made elsewhere.
 */
loss_limit?: number | null,
/**
 * What the planner gives up in tracking error to save tax.
 */
aversion?: number, };

export type TaxYear = { year: number,
/**
 * Negative for a saving.
 */
tax: number,
/**
 * The loss that goes on to the next year.
 */
carried: number,
/**
 * Gains less the losses that were allowed.
 */
short: number, long: number,
/**
 * Losses that wash sales moved into other lots.
 */
disallowed: number, dividends: number, };

export type Taxes = {
/**
 * Those with a sale, a dividend or a loss from earlier years.
 */
years: Array<TaxYear>, kept: AfterTax, sold: AfterTax, };

export type Term = "short" | "long" | "unknown";

export type Trading = "all" | "worthwhile" | "buy_only";

export type Tune = { lambda1?: [number, number, number] | null, lambda2?: [number, number, number] | null, every?: Every, score?: Score, };

/**
 * One search and its winner.
 */
export type Tuning = { date: string, score: number, surface: Surface | null, } & ({ [key in string]: number });

/**
 * What becomes of a holding that has no quote on the day of a trade, but had one within five rows.
 */
export type Unquoted = "sell" | "keep";

/**
 * What the numbers of a series are.
 */
export type Values = "prices" | "returns" | "percent_returns" | "log_returns" | "percent_log_returns" | "gross_returns";

export type Verdict = "holds" | "does_not_hold" | "too_close" | "not_tested";

export type When = "always" | "practical" | "never";

/**
 * The prices that a person wants.
 */
export type Wish = {
/**
 * Tickers with spaces, commas, semicolons or lines between them.
 */
text: string,
/**
 * Its place in `MARKETS`.
 */
market: number, with_index: boolean, years: number,
/**
 * The account's, if it is set.
 */
currency: string | null,
/**
 * Those whose sectors are known.
 */
stocks: Array<ListedStock>, };

/**
 * The returns that end in one year.
 */
export type Year = {
/**
 * Numbered rows count their years from 1.
 */
year: number, rows: number,
/**
 * As a yearly figure.
 */
tracking_error: number | null,
/**
 * The growth of `value / index` over these rows, however few they are.
 */
tracking_difference: number, };
