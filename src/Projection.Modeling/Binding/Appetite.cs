using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>Bounds on a measure. A value on a bound is within them, and so is an undefined one.</summary>
internal sealed record Limit(string Name, Probe Probe, double? Minimum, double? Maximum)
{
    /// <summary>The first year end to which it applies, from 0.</summary>
    public int First { get; init; }

    public int Last { get; init; } = Settings.LongestHorizon;

    /// <summary>The highest accepted probability of a breach during the plan.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The fewest paths on which the tolerance is at least one breach.</summary>
    public int PathsForTolerance =>
        Tolerance is > 0 and < 1 and var tolerance ? Frequency.PathsFor(Math.Min(tolerance, 0.5)) : 1;

    public bool IsBreached(int year, double value) =>
        year >= First && year <= Last && (value < Minimum || value > Maximum);

    /// <summary>The bound that a breach has crossed.</summary>
    public double BoundAt(double value) => (value < Minimum ? Minimum : Maximum) ?? double.NaN;

    /// <summary>Null after a fault.</summary>
    public static Limit? Bind(TableRow row, string lower, string upper, NodeTree tree, FaultList faults)
    {
        var minimum = row.Number(lower);
        var maximum = row.Number(upper);
        var probe = Probe.Find(tree, row.Text("node"), row.Text("measure")!, row.Where("measure"), faults);
        if ((minimum ?? maximum) is null || minimum > maximum)
        {
            faults.Error(
                row.Where(lower),
                $"The {row.Kind.RowName} {row.Text("name")} has {(minimum is null ? "no level" : "levels that no value can meet")}",
                $"Give {lower}, {upper}, or both with {lower} the lower"
            );
            return null;
        }

        if (probe?.Measure.Unit == Unit.Rate && (Math.Abs(minimum ?? 0) > 20 || Math.Abs(maximum ?? 0) > 20))
        {
            faults.Warn(
                row.Where(minimum is null ? upper : lower),
                $"{probe.Measure.Name} is a rate, so this level is over 2,000%",
                "Write 1.3 or 130%, not 130"
            );
        }

        return probe is null ? null : new(row.Text("name")!, probe, minimum, maximum);
    }
}

/// <summary>Capital for a risk outside the standard formula: an amount, plus a rate on a measure.</summary>
/// <param name="Top">The entity or the group that bears it.</param>
internal sealed record OwnViewCharge(string Name, string Top, double Amount, double Rate, Probe? Base);

/// <summary>The coverage that an entity or a group wants to keep through the plan, and with what probability.</summary>
internal sealed record CoverageTarget(string Top, double Coverage, double Confidence);

/// <summary>A model's limits and own-view charges.</summary>
internal sealed record Appetite(Limit[] Limits, OwnViewCharge[] Charges)
{
    private const double UsualTolerance = 0.05;

    public static Appetite Bind(Model model, NodeTree tree, FaultList faults) =>
        new(
            [
                .. model
                    .Rows(SteeringTables.Limits)
                    .Select(row => LimitOf(row, model.Settings, tree, faults))
                    .OfType<Limit>(),
            ],
            [
                .. model
                    .Rows(SteeringTables.OwnViewCharges)
                    .Select(row => ChargeOf(row, tree, faults))
                    .OfType<OwnViewCharge>(),
            ]
        );

    /// <summary>That of the node's first minimum on its coverage ratio; otherwise 100%.</summary>
    public CoverageTarget TargetOf(string top)
    {
        var limit = Array.Find(Limits, limit =>
            limit.Probe == new Probe(top, Figure.CoverageRatio) && limit.Minimum is not null
        );
        return new(top, limit?.Minimum ?? 1, (double)(1 - (decimal)(limit?.Tolerance ?? UsualTolerance)));
    }

    private static Limit? LimitOf(TableRow row, Settings settings, NodeTree tree, FaultList faults)
    {
        var first = (int?)row.Number("first_year") - settings.OpeningYear;
        var last = (int?)row.Number("last_year") - settings.OpeningYear;
        if (first > last)
        {
            faults.Error(row.Where("last_year"), "last_year is before first_year", "Give rising years");
        }
        else if (first > settings.Horizon || last < 0)
        {
            faults.Warn(
                row.Source.Where,
                $"The limit {row.Text("name")} applies to no year of the plan",
                "Give other years, or remove it"
            );
        }

        if (row.Number("tolerance") is <= 0 or >= 1)
        {
            faults.Error(
                row.Where("tolerance"),
                $"tolerance is {row["tolerance"]}",
                "Give a probability between 0 and 1, such as 5%"
            );
        }

        return Limit.Bind(row, "minimum", "maximum", tree, faults) is { } limit
            ? limit with
            {
                First = Math.Max(0, first ?? 0),
                Last = last ?? settings.Horizon,
                Tolerance = row.Number("tolerance"),
            }
            : null;
    }

    private static OwnViewCharge? ChargeOf(TableRow row, NodeTree tree, FaultList faults)
    {
        var amount = row.Number("amount");
        var rate = row.Number("rate");
        var measure = row.Text("measure");
        if ((amount ?? rate) is null || rate is null != measure is null || amount < 0 || rate < 0)
        {
            faults.Error(
                row.Source.Where,
                $"The own-view charge {row.Text("name")} is incomplete or negative",
                "Give an amount, a rate with its measure, or both, of zero or more"
            );
            return null;
        }

        var probe = measure is null ? null : Probe.Find(tree, row.Text("node"), measure, row.Where("measure"), faults);
        var top = measure is null
            ? Probe.NodeOf(tree, row.Text("node"), row.Where("node"), faults)?.Entity
            : probe?.Top;
        return top is null ? null : new(row.Text("name")!, top, amount ?? 0, rate ?? 0, probe);
    }
}
