//! From each method's settings to a strategy, with its defaults written back.

use super::settings::{Axis, GroupKind, Kind, MethodSettings};
use crate::backtest::{Every, Grid, Rules, Strategy};
use crate::cluster::Clustering;
use crate::fault::{Fault, Result, within};
use crate::finding::{self, Findings, NEEDS_SECTORS};
use crate::input::names::Directory;
use crate::market::Market;
use crate::method::compact::Limits;
use crate::method::{Compact, Grouping, Method, Penalties};
use crate::text::{grouped, quoted};

const MOST_METHODS: usize = 24;
const MOST_PAIRS: f64 = 1e5;
/// Pairs over all the searches of one method.
const MOST_SOLVES: f64 = 1e7;
const LARGEST_PENALTY: f64 = 1e9;
const MOST_CLUSTERS: f64 = 200.0;

pub struct Context<'a> {
    pub market: &'a Market,
    pub rules: &'a Rules,
    /// Eligible at the first rebalance.
    pub assets: usize,
    pub seed: u64,
}

pub fn resolve(
    methods: &mut Option<Vec<MethodSettings>>,
    context: &Context,
    findings: &mut Findings,
) -> Result<Vec<Strategy>> {
    let methods = methods.get_or_insert_with(|| {
        let mut kinds =
            vec![Kind::Baseline, Kind::Ridge, Kind::Sector, Kind::Cluster, Kind::Compact];
        if !context.market.has_sectors() {
            kinds.retain(|&kind| kind != Kind::Sector);
            findings.add_about(finding::Kind::NeedsSectors { method: "Sector" }, "Sector");
        }
        kinds
            .into_iter()
            .map(|kind| MethodSettings { kind: Some(kind), ..MethodSettings::default() })
            .collect()
    });
    if !(1..=MOST_METHODS).contains(&methods.len()) {
        return Err(Fault::setting("methods", format!("choose from 1 to {MOST_METHODS} methods.")));
    }
    let mut strategies: Vec<Strategy> = vec![];
    for (place, settings) in methods.iter_mut().enumerate() {
        let mut strategy = strategy(settings, context).map_err(|fault| fault.in_method(place))?;
        strategy.place = place;
        let numbered = (1..).map(|n| {
            if n == 1 { strategy.name.clone() } else { format!("{} ({n})", strategy.name) }
        });
        strategy.name = numbered
            .take(MOST_METHODS)
            .find(|name| strategies.iter().all(|other| other.name != *name))
            .unwrap_or_default();
        strategies.push(strategy);
    }
    Ok(strategies)
}

fn strategy(settings: &mut MethodSettings, context: &Context) -> Result<Strategy> {
    let kind = settings.kind.ok_or_else(|| {
        Fault::setting("kind", "name the method: baseline, ridge, sector, cluster or compact.")
    })?;
    refuse_foreign_keys(settings, kind)?;
    let (method, grid) = match kind {
        Kind::Baseline => (Method::Paper(Grouping::Singletons, Penalties::default()), None),
        Kind::Ridge => penalised(settings, kind, Grouping::Singletons, context)?,
        Kind::Sector => penalised(settings, kind, sectors("kind", context)?, context)?,
        Kind::Cluster => {
            let grouping = clusters(settings, context)?;
            penalised(settings, kind, grouping, context)?
        }
        Kind::Compact => (Method::Compact(compact(settings, context)?), None),
    };
    let name = settings.name.as_deref().unwrap_or(kind.names().1).chars().take(60).collect();
    Ok(Strategy { place: 0, kind: kind.names().0, name, method, grid })
}

/// A key that the method would ignore is a mistake.
fn refuse_foreign_keys(settings: &MethodSettings, kind: Kind) -> Result<()> {
    let serde_json::Value::Object(keys) = serde_json::to_value(settings).unwrap_or_default() else {
        return Ok(());
    };
    let applies = |key: &str| match key {
        "kind" | "name" => true,
        "lambda1" | "tune" => matches!(kind, Kind::Ridge | Kind::Sector | Kind::Cluster),
        "lambda2" => matches!(kind, Kind::Sector | Kind::Cluster),
        "correlation" | "sigma" | "clusters" => matches!(kind, Kind::Cluster | Kind::Compact),
        _ => kind == Kind::Compact,
    };
    match keys.keys().find(|key| !applies(key)) {
        Some(key) => {
            Err(Fault::setting(key, format!("{} has no such setting. Remove it.", kind.names().1)))
        }
        None => Ok(()),
    }
}

fn sectors(key: &str, context: &Context) -> Result<Grouping> {
    context
        .market
        .has_sectors()
        .then_some(Grouping::Sectors)
        .ok_or_else(|| Fault::setting(key, format!("grouping by sector {NEEDS_SECTORS}")))
}

fn clusters(settings: &mut MethodSettings, context: &Context) -> Result<Grouping> {
    Ok(Grouping::Clusters(Clustering {
        correlation: *settings.correlation.get_or_insert_default(),
        sigma: settings.sigma.map(|sigma| within("sigma", sigma, 1e-3, 1e3)).transpose()?,
        count: settings
            .clusters
            .map(|count| within("clusters", count, 1.0, MOST_CLUSTERS))
            .transpose()?
            .map(|count| count as usize),
        seed: context.seed,
    }))
}

fn penalised(
    settings: &mut MethodSettings,
    kind: Kind,
    grouping: Grouping,
    context: &Context,
) -> Result<(Method, Option<Grid>)> {
    let (ridge, scaled) =
        (kind == Kind::Ridge, |lambda2: f64| lambda2 * context.assets as f64 / 500.0);
    let Some(tune) = &mut settings.tune else {
        let usual = if ridge {
            0.01
        } else if kind == Kind::Sector {
            10.0
        } else {
            1.0
        };
        let lambda1 =
            within("lambda1", *settings.lambda1.get_or_insert(usual), 0.0, LARGEST_PENALTY)?;
        let lambda2 = if ridge {
            0.0
        } else {
            within("lambda2", *settings.lambda2.get_or_insert(scaled(800.0)), 0.0, LARGEST_PENALTY)?
        };
        return Ok((Method::Paper(grouping, Penalties { lambda1, lambda2 }), None));
    };
    if context.rules.window < 6 {
        return Err(Fault::setting(
            "tune",
            "tuning splits the window, so it needs a window of 6 or more.",
        ));
    } else if ridge && tune.lambda2.is_some() {
        return Err(Fault::setting("tune.lambda2", "Ridge has no such setting. Remove it."));
    }
    let lambda1 = axis(
        "lambda1",
        settings.lambda1,
        &mut tune.lambda1,
        if ridge { (1e-4, 10.0, 20) } else { (1.0, 10.0, 20) },
        ridge,
    )?;
    let lambda2 = if ridge {
        vec![0.0]
    } else {
        axis(
            "lambda2",
            settings.lambda2,
            &mut tune.lambda2,
            (scaled(800.0), scaled(1000.0), 200),
            false,
        )?
    };
    let grid = Grid {
        lambda1,
        lambda2,
        every: *tune.every.get_or_insert_default(),
        score: *tune.score.get_or_insert_default(),
    };
    let pairs = grid.lambda1.len() as f64 * grid.lambda2.len() as f64;
    let searches = match grid.every {
        Every::Once => 1.0,
        Every::Yearly => (context.market.rows() as f64 / context.rules.periods_per_year)
            .min(context.rules.rows.len() as f64),
        Every::Rebalance => context.rules.rows.len() as f64,
    };
    if pairs > MOST_PAIRS || pairs * searches > MOST_SOLVES {
        let [pairs, most, solves] =
            [pairs, MOST_PAIRS, MOST_SOLVES].map(|number| grouped(number, 0));
        return Err(Fault::setting(
            "tune",
            format!(
                "a grid of {pairs} pairs is too much: the limit is {most} pairs, and {solves} over all searches. Use fewer steps, or tune less often."
            ),
        ));
    }
    Ok((Method::Paper(grouping, Penalties::default()), Some(grid)))
}

/// The values of one penalty to try: a fixed one alone, or even steps.
fn axis(
    key: &str,
    fixed: Option<f64>,
    axis: &mut Option<Axis>,
    usual: Axis,
    logarithmic: bool,
) -> Result<Vec<f64>> {
    if let Some(fixed) = fixed {
        let both = || Fault::setting(key, "it is both given and tuned. Remove it, or its grid.");
        return if axis.is_some() {
            Err(both())
        } else {
            Ok(vec![within(key, fixed, 0.0, LARGEST_PENALTY)?])
        };
    }
    let (key, (from, to, steps)) = (format!("tune.{key}"), *axis.get_or_insert(usual));
    within(&key, from, 0.0, LARGEST_PENALTY)?;
    within(&key, to, from, LARGEST_PENALTY)?;
    let last = f64::from(within(&key, steps, 1.0, MOST_PAIRS)? - 1).max(1.0);
    let value = |step: f64| match step / last {
        1.0 => to,
        part if logarithmic && from > 0.0 => from * libm::pow(to / from, part),
        part => from + (to - from) * part,
    };
    Ok((0..steps).map(f64::from).map(value).collect())
}

fn compact(settings: &mut MethodSettings, context: &Context) -> Result<Compact> {
    let optional =
        |key, value: Option<f64>| value.map(|value| within(key, value, 0.0, 1.0)).transpose();
    let usual = (context.assets / 2).clamp(1, 40) as u32;
    let limits = Limits {
        max_holdings: within("max_holdings", *settings.max_holdings.get_or_insert(usual), 1.0, 1e4)?
            as usize,
        min_weight: within("min_weight", *settings.min_weight.get_or_insert(0.0), 0.0, 1.0)?,
        max_weight: within("max_weight", *settings.max_weight.get_or_insert(1.0), 1e-4, 1.0)?,
        exclude: stocks("exclude", &settings.exclude, context.market)?,
        always_hold: stocks("always_hold", &settings.always_hold, context.market)?,
        group_band: optional("group_band", settings.group_band)?,
        max_turnover: optional("max_turnover", settings.max_turnover)?,
    };
    if let Some(&both) = limits.always_hold.iter().find(|id| limits.exclude.contains(id)) {
        let name = &context.market.assets[both].name;
        return Err(Fault::setting(
            "always_hold",
            format!("{name} is both excluded and always held. Take it off one list."),
        ));
    }
    limits.check()?;
    let diversity = within("diversity", *settings.diversity.get_or_insert(0.0), 0.0, 1e4)?;
    let usual = if context.market.has_sectors() { GroupKind::Sector } else { GroupKind::Cluster };
    let grouping = match (diversity > 0.0 || limits.group_band.is_some())
        .then(|| *settings.groups.get_or_insert(usual))
    {
        Some(GroupKind::Sector) => Some(sectors("groups", context)?),
        Some(GroupKind::Cluster) => Some(clusters(settings, context)?),
        None => None,
    };
    let years = within(
        "half_life",
        *settings.half_life.get_or_insert(Compact::HALF_LIFE_YEARS),
        0.01,
        1e3,
    )?;
    Ok(Compact {
        limits,
        grouping,
        diversity,
        shrinkage: within(
            "shrinkage",
            *settings.shrinkage.get_or_insert(Compact::SHRINKAGE),
            0.0,
            1.0,
        )?,
        swap_gain: within(
            "swap_gain",
            *settings.swap_gain.get_or_insert(Compact::SWAP_GAIN),
            0.0,
            1.0,
        )?,
        no_trade_band: within(
            "no_trade_band",
            *settings.no_trade_band.get_or_insert(0.0),
            0.0,
            1.0,
        )?,
        loss: *settings.loss.get_or_insert_default(),
        half_life: Compact::half_life(years, context.rules.periods_per_year),
    })
}

fn stocks(key: &str, names: &Option<Vec<String>>, market: &Market) -> Result<Vec<usize>> {
    let Some(names) = names else { return Ok(vec![]) };
    let directory = Directory::of(market.assets.iter().map(|asset| asset.name.as_str()));
    let find = |name: &String| {
        directory.find(name).ok_or_else(|| {
            Fault::setting(
                key,
                format!("the data has no stock named {}. Check the ticker.", quoted(name)),
            )
        })
    };
    let ids: Vec<usize> = names.iter().map(find).collect::<Result<_>>()?;
    Ok((0..market.assets.len()).filter(|id| ids.contains(id)).collect())
}
