using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>
/// Gives each currency one path against the model's, which entities and holdings all follow. The path is the stated
/// exchange rate of the entities in that currency, times the currency shocks so far.
/// </summary>
/// <param name="central">The same entities in the central plan.</param>
internal sealed class CurrencyPaths(
    Settings settings,
    ResolvedEntity[] entities,
    ResolvedEntity[] central,
    FaultList faults
)
{
    /// <summary>Relative: two rates this close differ by rounding alone.</summary>
    private const double Rounding = 1e-12;

    private readonly int years = settings.Horizon + 1 + UnexpiredCover.Longest;

    public static ResolvedEntity[] Apply(
        Settings settings,
        ResolvedEntity[] entities,
        ResolvedEntity[] central,
        FaultList faults
    )
    {
        var areAllAtHome = Array.TrueForAll(entities, entity => entity.Currency == settings.Currency);
        var hasNothingToShare = entities.Length == 1 || !Array.Exists(entities, HasShock);
        var isPlain = areAllAtHome && hasNothingToShare && settings.Currency == Currencies.Euro;
        return isPlain || entities.Length != central.Length
            ? entities
            : new CurrencyPaths(settings, entities, central, faults).Apply();
    }

    private static bool HasShock(ResolvedEntity entity) =>
        entity.Own.Basis.Final.SeriesOf(Input.CurrencyShock) is not [0];

    private static bool AreAlike(double one, double other) =>
        Math.Abs(one - other) <= Rounding * Math.Max(1, Math.Abs(one));

    private static bool Differs(Basis one, Basis other, Input input) =>
        !one.SeriesOf(input).SequenceEqual(other.SeriesOf(input));

    /// <summary>The year ends at which an entity learns something new of currencies.</summary>
    private static IEnumerable<int> DatesOfNews(ResolvedEntity entity)
    {
        var views = entity.Own.Basis;
        return views.Dates.Where(
            (_, i) =>
                i > 0
                && (
                    Differs(views.Known[i], views.Known[i - 1], Input.ExchangeRate)
                    || Differs(views.Known[i], views.Known[i - 1], Input.CurrencyShock)
                )
        );
    }

    private ResolvedEntity[] Apply()
    {
        var dates = Timeline.Dates(entities.SelectMany(DatesOfNews));
        var ofOthers = Timeline.Build(dates, moment => Shocks(settings.Currency, moment));
        var paths = new Timeline<double[]>?[entities.Length];
        for (var e = 0; e < entities.Length; e++)
        {
            paths[e] =
                entities[e].Currency == settings.Currency
                    ? null
                    : Timeline.Build(dates, moment => Path(e, moment, ofOthers[moment]));
        }

        double Value(string currency, int year)
        {
            var place = Array.FindIndex(entities, entity => entity.Currency == currency);
            var path = place >= 0 ? paths[place] : ofOthers;
            return currency == settings.Currency ? 1 : Basis.At(path!.At(year), year);
        }

        ResolvedEntity[] joined = [.. entities.Select((entity, e) => Following(entity, paths[e], Value))];
        WarnOfTwoPaths(joined);
        return joined;
    }

    /// <summary>
    /// An entity's exchange rate by year. Its own shock counts in the years in which no entity at home has one.
    /// </summary>
    private double[] Path(int entity, Moment moment, double[] ofOthers)
    {
        var stated = StatedRates(entity, moment);
        var ownShocks = Shocks(entities[entity].Currency, moment);
        return Basis.Tabulate(years, year =>
            Basis.At(stated, year) * Basis.At(ofOthers, year) / Basis.At(ownShocks, year)
        );
    }

    /// <summary>A scenario that changes the rate of one entity changes that of the others in its currency.</summary>
    private double[] StatedRates(int entity, Moment moment)
    {
        double[] Rates(Basis basis) => [.. basis.SeriesOf(Input.ExchangeRate).TakeWhile(double.IsFinite)];
        bool IsChanged(int e) => Differs(entities[e].Own.Basis[moment], central[e].Own.Basis.Final, Input.ExchangeRate);

        var own = Rates(entities[entity].Own.Basis[moment]);
        var leader = Enumerable
            .Range(0, entities.Length)
            .FirstOrDefault(e => entities[e].Currency == entities[entity].Currency && IsChanged(e), entity);
        if (IsChanged(entity) || leader == entity)
        {
            return own;
        }

        var changed = Rates(entities[leader].Own.Basis[moment]);
        var planned = Rates(central[leader].Own.Basis.Final);
        return Basis.Tabulate(years, year => Basis.At(own, year) * Basis.At(changed, year) / Basis.At(planned, year));
    }

    /// <summary>By year, what the shocks stated in one currency have made of every other.</summary>
    private double[] Shocks(string currency, Moment moment)
    {
        var level = 1.0;
        return Basis.Tabulate(years, year =>
        {
            var isOverruled = currency != settings.Currency && Shock(settings.Currency, moment, year) != 0;
            level *= year == 0 || isOverruled ? 1 : 1 + Shock(currency, moment, year);
            return level;
        });
    }

    private double Shock(string currency, Moment moment, int year)
    {
        foreach (var entity in entities)
        {
            if (
                entity.Currency == currency
                && entity.Own.Basis[moment][Input.CurrencyShock, year] is not 0 and var shock
            )
            {
                return shock;
            }
        }

        return 0;
    }

    /// <param name="valueOf">A currency's worth in the model's at a year end.</param>
    private ResolvedEntity Following(ResolvedEntity entity, Timeline<double[]>? path, Func<string, int, double> valueOf)
    {
        int[] yearEnds = [.. Enumerable.Range(0, settings.Horizon + 1)];
        var rates = Array.ConvertAll(yearEnds, year => path is null ? 1 : Basis.At(path.At(year), year));
        double Change(string currency, int year) =>
            year == 0 || currency == entity.Currency
                ? 0
                : (valueOf(currency, year) / rates[year] / (valueOf(currency, year - 1) / rates[year - 1])) - 1;

        var held = entity.Assets.Index.Currencies;
        var changes = Array.ConvertAll(yearEnds, year => held.Select(currency => Change(currency, year)).ToArray());
        var followsOwnShock = yearEnds
            .Skip(1)
            .All(year =>
                changes[year]
                    .Skip(1)
                    .All(change => AreAlike(change, entity.Own.Basis.At(year)[Input.CurrencyShock, year]))
            );
        var inEuros = Array.ConvertAll(yearEnds, year => rates[year] / valueOf(Currencies.Euro, year));
        var movesInEuros = entity.Currency != Currencies.Euro && inEuros.AsSpan().ContainsAnyExcept(inEuros[0]);
        return path is null && followsOwnShock && !movesInEuros
            ? entity
            : entity with
            {
                Rates = rates,
                RatePaths = path,
                CurrencyChanges = followsOwnShock ? null : changes,
                RatesInEuros = movesInEuros ? inEuros : null,
            };
    }

    private void WarnOfTwoPaths(ResolvedEntity[] joined)
    {
        foreach (var same in joined.GroupBy(entity => entity.Currency))
        {
            var first = same.First();
            foreach (var other in same.Skip(1))
            {
                if (!first.Rates.Zip(other.Rates).All(pair => AreAlike(pair.First, pair.Second)))
                {
                    faults.Warn(
                        other.Own.Node.Source.Where,
                        $"{first.Own.Node.Path} and {other.Own.Node.Path} are both in {same.Key}, but have different exchange rates; holdings in {same.Key} follow the first",
                        "Give them one exchange_rate"
                    );
                }

                if (
                    HasShock(first)
                    && HasShock(other)
                    && Differs(first.Own.Basis.Final, other.Own.Basis.Final, Input.CurrencyShock)
                )
                {
                    faults.Warn(
                        other.Own.Node.Source.Where,
                        $"{first.Own.Node.Path} and {other.Own.Node.Path} are both in {same.Key}, but have different currency shocks; where both have one, the first counts",
                        "Give them one currency_shock"
                    );
                }
            }
        }
    }
}
