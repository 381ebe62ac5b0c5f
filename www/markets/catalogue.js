// Public markets that the page can fetch. Only their addresses and digests are here, never their data.

/**
 * @typedef {object} Market
 * @property {string} id
 * @property {string} name
 * @property {string} extent
 * @property {string} credit
 * @property {string} caution
 * @property {string} github The owner and the repository.
 * @property {string} commit
 * @property {string} hash The identity of its files together, as links give it.
 * @property {MarketFile[]} files
 */
/** @typedef {{github: string, commit: string}} Repository */
/** @typedef {{path: string, bytes: number, sha256: string, from?: Repository}} MarketFile `from` is for another repository's. */

const CONSTITUENTS = "datasets/s-and-p-500-companies";

/** The S&P 500's members and sectors today. The list follows the index, so it has no fixed digest. */
export const MEMBERS = { github: CONSTITUENTS, commit: "main", path: "data/constituents.csv" };

/** @type {Market} The one that the first screen offers. */
export const FIRST_MARKET = {
  id: "sp500-daily",
  name: "S&P 500",
  extent: "471 named stocks, daily, 2015 to 2020",
  github: "dppalomar/pob",
  commit: "e64738212cbb3885e39d28e0ba249bceaa90ddf0",
  credit: `Yahoo Finance, through Daniel Palomar's dppalomar/pob (GPL-3), with sectors from ${CONSTITUENTS} (PDDL)`,
  caution: "These are adjusted closes of survivors only, against the price index",
  hash: "e231c26c52e1020076d64c6d4bfc66cf03a397652a7be801d8b5a65e92c1b6cc",
  files: [
    {
      path: "data/SP500_2015to2020.RData",
      bytes: 3020990,
      sha256: "8a7e302bd14e2d27e32244e1a05233eeec6e6b67ef4873d824c1dde2554727d8",
    },
    {
      from: { github: CONSTITUENTS, commit: "aacdeb1d38dfc572aeadfc1a15980edadfe6a4df" },
      path: "data/constituents.csv",
      bytes: 18590,
      sha256: "c5e3c62c6bb6dcad62d8b2292e40aa025f21656b3acc888f1788afb19259b377",
    },
  ],
};

const OR_LIBRARY = {
  credit: "J. E. Beasley's OR-Library",
  caution: "These are anonymised Datastream prices of survivors only, which flatters returns",
  github: "jcssilva4/imo-drsa-idxtrack",
  commit: "21a321faf91756492899af3cef9f701bd3c567a9",
};

/** @type {Market[]} */
export const MARKETS = [
  FIRST_MARKET,
  {
    id: "orlib1",
    name: "Hang Seng",
    extent: "31 stocks, 291 weeks",
    ...OR_LIBRARY,
    hash: "ad116590410171befe4938de1165e88e28ae7b6bed09a91ff3c11ae1ee9e5194",
    files: [
      {
        path: "data/indtrack1.txt",
        bytes: 116664,
        sha256: "3532d33fcded424e71effe52b46f18b089b7cdf250a79d754cdb2c29cabe9cf2",
      },
    ],
  },
  {
    id: "orlib2",
    name: "DAX 100",
    extent: "85 stocks, 291 weeks",
    ...OR_LIBRARY,
    hash: "efb937748e493f2e9f7419dbd7d2dbe2bb111f709e2b27f0266e75f3d7b408e3",
    files: [
      {
        path: "data/indtrack2.txt",
        bytes: 333139,
        sha256: "0d716dbc203f3a18313dae77dac0f1927bc28ffa4bc6eddc6973931d635be696",
      },
    ],
  },
  {
    id: "orlib3",
    name: "FTSE 100",
    extent: "89 stocks, 291 weeks",
    ...OR_LIBRARY,
    hash: "27506bbc8583247c112465d1d852e8f99d7e098d99c02ac11135f624f89ca5f7",
    files: [
      {
        path: "data/indtrack3.txt",
        bytes: 359210,
        sha256: "8d8678155f4fe1ccf780e4c7d3adf52d33310d66612633750b1d779001b30570",
      },
    ],
  },
  {
    id: "orlib4",
    name: "S&P 100",
    extent: "98 stocks, 291 weeks",
    ...OR_LIBRARY,
    hash: "2f754be753da115bae72b6f1edf37ffe6be1179a784d22ada9b8ec813f9a2dab",
    files: [
      {
        path: "data/indtrack4.txt",
        bytes: 361136,
        sha256: "21e8116ee79cb925f727191c2428b2b43e61ece824c9638c58630b461368968d",
      },
    ],
  },
  {
    id: "orlib5",
    name: "Nikkei 225",
    extent: "225 stocks, 291 weeks",
    ...OR_LIBRARY,
    hash: "8473e845a3884c7fb059fe243b62fa01084b3cb61ac3cadd69c60b6daffeb440",
    files: [
      {
        path: "data/indtrack5.txt",
        bytes: 913152,
        sha256: "38fa53645b0bc6a1c302bc043ddcda94d1aff8042283cd1058b151c9b200807f",
      },
    ],
  },
  {
    id: "orlib6",
    name: "S&P 500",
    extent: "457 anonymous stocks, 291 weeks",
    ...OR_LIBRARY,
    hash: "da97ccf07e1c1f819967ae14e0c78a10ac87a0cffe7fc3c719fab1e0bcc9d068",
    files: [
      {
        path: "data/indtrack6.txt",
        bytes: 1360278,
        sha256: "650f46f284aad79e5c8f25d454d46b8d485ea78a2de7c2c711575cfe2e66924c",
      },
    ],
  },
  {
    id: "orlib7",
    name: "Russell 2000",
    extent: "1,319 stocks, 291 weeks",
    ...OR_LIBRARY,
    hash: "aaf75a54d1c8a5719ab46c9dcdcd4543a51110cdb2c0c251d301a4901ba2fbba",
    files: [
      {
        path: "data/indtrack7.txt",
        bytes: 3920416,
        sha256: "cc1914c2773d8999e3c2074017d72baa8349517d99737fafb7acbcb93b3f9128",
      },
    ],
  },
  {
    id: "ftsemib",
    name: "FTSE MIB",
    extent: "43 named stocks, daily, 2015 to 2026",
    github: "bonellostefano28/ftse-mib-index-tracking",
    commit: "90e9d242af7d97fb7125ee0f122559105fde454b",
    credit: "Yahoo symbols, through bonellostefano28/ftse-mib-index-tracking (MIT)",
    caution: "The file is unedited, and has suspect jumps",
    hash: "6f7bb3f39b29f95666cbbb2cc6da591f19a9182d2b1f92301ed3315ffd5495c9",
    files: [
      { path: "index.csv", bytes: 58081, sha256: "421c96424548f0e5f0cfcc7e7d0d110467d21e665713efd89e265c808968b558" },
      {
        path: "prices.csv",
        bytes: 2180698,
        sha256: "f1354df56d8b5af14958557fc20278e03cbf037a023fc53c8f39ad1299da3f8b",
      },
    ],
  },
];

/** @param {string | undefined} hash */
export const marketOf = (hash) => MARKETS.find((market) => market.hash === hash);

/** @param {Market} market */
export const creditOf = ({ credit, caution }) => `From ${credit}. ${caution}.`;

export const HOSTS =
  "It comes from GitHub (raw.githubusercontent.com), or else from jsDelivr (cdn.jsdelivr.net). They learn your IP address and nothing else.";

/** @param {{path: string}} file */
export const nameOf = ({ path }) => path.slice(path.lastIndexOf("/") + 1);

/** @param {Market} market */
export const bytesOf = ({ files }) => files.reduce((sum, file) => sum + file.bytes, 0);

/**
 * Where a file is served, in the order in which the hosts are tried.
 * @type {(home: Repository, file: {path: string, from?: Repository}) => string[]}
 */
export function addressesOf(home, { path, from }) {
  const { github, commit } = from ?? home;
  return [
    `https://raw.githubusercontent.com/${github}/${commit}/${path}`,
    `https://cdn.jsdelivr.net/gh/${github}@${commit}/${path}`,
  ];
}
