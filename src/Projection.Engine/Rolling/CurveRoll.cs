using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Rolling;

/// <summary>
/// States each curve as the plan has it at the first year end: rolled along its forwards, with that year's shocks.
/// </summary>
internal static class CurveRoll
{
    private const int YearsKept = 150;

    public static void Apply(RollDraft draft, IReadOnlyList<ClosedEntity> entities)
    {
        var model = draft.Before.Model;
        var first = entities[0];
        static (double Shift, double Weight) Moves(ClosedEntity entity) =>
            (entity.Basis[Input.RateShift, 1], entity.Basis[Input.RateShock, 1]);
        var stated = new StatedCurves(
            model.Settings,
            model.Rows(TableKinds.Curve),
            model.Rows(TableKinds.CurveSettings),
            new()
        );
        var opening = stated
            .Currencies.Select(currency => stated.Open(currency, 1))
            .OfType<MarketCurve>()
            .Select(curve => curve.Opening.Definition)
            .ToList();
        var flat = entities.Where(entity => entity.Basis.Has(Input.RiskFreeRate)).ToList();
        var losesFlatness = flat.Exists(entity => Moves(entity).Weight != 0);
        if (
            ((opening.Count > 0 || losesFlatness) && entities.Any(entity => Moves(entity) != Moves(first)))
            || (losesFlatness && flat.DistinctBy(entity => entity.Basis[Input.RiskFreeRate]).Count() > 1)
        )
        {
            throw new InputException(
                Location.Unknown,
                $"The entities end {draft.ClosedYear} on different curves, but a model opens on one for each currency",
                $"Give them the same rate_shift and rate_shock in {draft.ClosedYear}"
            );
        }

        if (losesFlatness)
        {
            opening.Add(CurveDefinition.Flat(model.Settings.Currency, first.Basis[Input.RiskFreeRate]));
            draft.Statements.RemoveRange([
                .. draft.Statements.Keys.Where(key => key.Assumption == RollDraft.Name(Input.RiskFreeRate)),
            ]);
        }

        foreach (var entity in flat.Where(entity => !losesFlatness && Moves(entity).Shift != 0))
        {
            draft.State(
                entity.Node,
                Input.RiskFreeRate,
                Statement.FromNumber(entity.Basis[Input.RiskFreeRate] + Moves(entity).Shift)
            );
        }

        var rules = first.Resolved.Regimes[1].Rules;
        var rolled = opening.ConvertAll(curve =>
            MarketCurve.Open(curve, 1, YearsKept).Expected.Shocked(Moves(first).Shift, Moves(first).Weight, rules)
        );
        draft.Replace(TableKinds.Curve, rolled.SelectMany(curve => Points(curve, model.Settings)));
        draft.Replace(TableKinds.CurveSettings, rolled.Select(curve => Method(curve, model)).OfType<TableRow>());
    }

    private static Datum CurrencyOf(MarketCurve curve, Settings settings) =>
        new(null, curve.Currency == settings.Currency ? null : curve.Currency);

    /// <summary>
    /// The adjusted curve keeps its opening gap to the basic one, as in the plan, and the 2027 extrapolation its
    /// weights.
    /// </summary>
    private static IEnumerable<TableRow> Points(MarketCurve curve, Settings settings)
    {
        var adjusted =
            curve.Opening.Definition.VolatilityAdjustment == 0
                ? null
                : curve.Curve.ShiftByGap(curve.Opening.Basic, curve.Opening.Adjusted);
        var weights = ExtrapolationRules
            .For(curve.Opening, RuleSet.Of2027)
            ?.Weights.ToDictionary(entry => entry.Maturity, entry => (double?)entry.Weight);
        return Enumerable
            .Range(1, curve.Curve.Years)
            .Select(maturity =>
                TableRow.Create(
                    TableKinds.Curve,
                    ("currency", CurrencyOf(curve, settings)),
                    ("maturity", maturity),
                    ("rate", curve.Curve.Spot(maturity)),
                    ("rate_with_va", new(adjusted?.Spot(maturity), null)),
                    ("llfr_weight", new(weights?.Count > 1 ? weights.GetValueOrDefault(maturity) : null, null))
                )
            );
    }

    private static TableRow? Method(MarketCurve curve, Model model)
    {
        var definition = curve.Opening.Definition;
        var extrapolation = ExtrapolationRules.For(curve.Opening, RuleSet.Of2027);
        var row = model
            .Rows(TableKinds.CurveSettings)
            .FirstOrDefault(row => Currencies.Same(row.Text("currency") ?? model.Settings.Currency, curve.Currency));
        if (row is null || extrapolation is null)
        {
            return row;
        }

        return (row with { Source = default })
            .With("instrument", Names.SnakeCase(CurveInstrument.Spot))
            .With("cra", default)
            .With("coupons", default)
            .With("last_liquid_point", definition.LiquidYears())
            .With("first_smoothing_point", extrapolation.FirstSmoothingPoint)
            .With(
                "llfr",
                new(
                    definition.LastLiquidForwardRate is null ? null : extrapolation.LastLiquidForwardRate(curve.Curve),
                    null
                )
            );
    }
}
