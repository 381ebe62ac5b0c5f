//! The words of funds' lists of holdings, squashed. Values and quantities are named as brokers do.

use super::Words;

/// Parts of the heading over a holding's share of the fund.
pub const WEIGHT_PARTS: Words = Words(
    "weight gewicht ofnetassets offund pondération poids ponderación ponderazione peso weging \
     权重 權重 比率 ウエイト ウェイト 비중",
);
/// Parts of headings that no person's account has.
pub const FUND_ONLY_PARTS: Words = Words("netassets sharesoutstanding");
/// Parts of the asset class or the sector of a line that is no stock.
pub const OTHER_ASSET_PARTS: Words = Words(
    "cash future derivat moneymarket currency forward swap barmittel geldmarkt liquidit liquidez \
     efectivo 现金 現金 先物 キャッシュ 현금",
);
/// A ticker of cash, beside the currencies' codes.
pub const MONEY: Words = Words("usdollar");

/// Parts of the label of the day that the list speaks of, and of days that it does not.
pub const AS_OF_PARTS: Words = Words("asof asat holdings fondsposition stand 基準日 기준일");
pub const OTHER_DAY_PARTS: Words = Words("inception launch download auflage lancement");
/// Labels of the fund's name.
pub const NAME_LABELS: Words = Words("fundname fund name fondsname");
