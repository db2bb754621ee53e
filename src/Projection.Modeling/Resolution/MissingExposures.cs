using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>
/// Names each line of business that lacks the exposure to a catastrophe scenario which the standard formula has for it.
/// </summary>
/// <param name="leaves">The entity's segments, treaties and own node, in the central plan.</param>
internal sealed class MissingExposures(Settings settings, ResolvedNode[] leaves, EntityTables tables, FaultList faults)
{
    private static readonly Peril[] Natural =
    [
        Peril.Windstorm,
        Peril.Earthquake,
        Peril.Flood,
        Peril.Hail,
        Peril.Subsidence,
    ];

    private readonly ResolvedNode entity = leaves[^1];

    public void Warn()
    {
        if (!tables.AreExposuresWhole)
        {
            return;
        }

        WarnOfSmallRecession();
        foreach (var health in (ReadOnlySpan<bool>)[false, true])
        {
            var lines = leaves
                .Index()
                .Where(leaf =>
                    leaf.Item.Node.Kind == NodeKind.Segment
                    && SegmentRules.For(leaf.Item.Node).IsExposedToCatastrophe(leaf.Item, health)
                )
                .GroupBy(
                    leaf => leaf.Item.Basis.Final.Or(Input.LineOfBusiness, (int)LineOfBusiness.IncomeProtection),
                    leaf => leaf.Index
                )
                .Select(line =>
                    (Line: (LineOfBusiness)(int)line.Key, Lacking: Lacking((LineOfBusiness)(int)line.Key, [.. line]))
                )
                .Where(line => line.Lacking.Count > 0)
                .ToList();
            if (lines.Count > 0)
            {
                Warn(health, lines);
            }
        }
    }

    /// <summary>The recession scenario costs the line's whole premium (Article 134), which the plan knows.</summary>
    private void WarnOfSmallRecession()
    {
        var stated = tables.Exposures.Where(row => row.Peril == Peril.CreditRecession).Sum(row => row.Amount ?? 0);
        var premium = leaves
            .Where(leaf => leaf.Node.DrivesOwnLedger)
            .Select(leaf => leaf.Basis.Final)
            .Where(basis => basis[Input.LineOfBusiness] == (int)LineOfBusiness.CreditSuretyship)
            .Sum(basis =>
                basis.Or(
                    Input.WrittenPremium,
                    1,
                    basis.Or(Input.OpeningPolicies, 0) * basis.Or(Input.OpeningAveragePremium, 0)
                )
            );
        if (stated > 0 && stated < premium / 2)
        {
            faults.Warn(
                entity.Node.Source.Where,
                $"The rows of credit_recession of {entity.Node.Path} add to {stated:#,0.##}, but its credit premium is {premium:#,0.##}",
                "State the premium that the line earns in the next 12 months"
            );
        }
    }

    /// <summary>The scenarios of a line. Each is met by a row of any of its perils.</summary>
    private static Peril[][] ScenariosOf(LineOfBusiness line) =>
        line switch
        {
            LineOfBusiness.MotorLiability =>
            [
                [Peril.Motor],
            ],
            LineOfBusiness.OtherMotor =>
            [
                [Peril.Flood, Peril.Hail],
            ],
            LineOfBusiness.MarineAviationTransport =>
            [
                [Peril.Vessel, Peril.Platform, Peril.Aviation, Peril.Other],
            ],
            LineOfBusiness.FireProperty => [Natural, [Peril.Fire]],
            LineOfBusiness.GeneralLiability =>
            [
                [Peril.Liability],
            ],
            LineOfBusiness.CreditSuretyship =>
            [
                [Peril.CreditDefault],
                [Peril.CreditRecession],
            ],
            LineOfBusiness.Miscellaneous or LineOfBusiness.NpMarineAviationTransport =>
            [
                [Peril.Other],
            ],
            LineOfBusiness.NpCasualty =>
            [
                [Peril.Liability, Peril.Other],
            ],
            LineOfBusiness.NpProperty =>
            [
                [Peril.NpProperty],
            ],
            LineOfBusiness.MedicalExpense =>
            [
                [Peril.MassAccident],
                [Peril.Pandemic],
            ],
            LineOfBusiness.IncomeProtection or LineOfBusiness.WorkersCompensation =>
            [
                [Peril.MassAccident],
                [Peril.Pandemic],
            ],
            LineOfBusiness.NpHealth =>
            [
                [Peril.MassAccident, Peril.AccidentConcentration, Peril.Pandemic],
            ],
            _ => [],
        };

    private static string InWords(Peril[] scenario) =>
        scenario == Natural ? "any natural peril" : string.Join(" or ", scenario.Select(Names.SnakeCase));

    private List<Peril[]> Lacking(LineOfBusiness line, int[] segments)
    {
        var stated = tables
            .Exposures.Where(row => segments.Contains(row.Segment) || IsOwnedByOneLine(row.Peril))
            .Select(row => row.Peril)
            .ToHashSet();
        return
        [
            .. ScenariosOf(line).Where(scenario => !Array.Exists(scenario, stated.Contains) && !IsEntered(scenario[0])),
        ];
    }

    /// <summary>A row of such a peril can only be meant for one line, on whichever segment it stands.</summary>
    private static bool IsOwnedByOneLine(Peril peril) =>
        peril is Peril.Motor or Peril.Fire or Peril.CreditDefault or Peril.CreditRecession or Peril.NpProperty;

    /// <summary>Whether a charge that holds the peril is entered for every year end.</summary>
    private bool IsEntered(Peril peril)
    {
        Input[] charges = peril switch
        {
            _ when peril.IsHealth() => [Input.ScrHealthCatastrophe, Input.ScrHealth],
            _ when peril.IsNatural() => [Input.ScrNaturalCatastrophe, Input.ScrNonLifeCatastrophe, Input.ScrNonLife],
            Peril.NpProperty or Peril.Other => [Input.ScrNonLifeCatastrophe, Input.ScrNonLife],
            _ => [Input.ScrManMadeCatastrophe, Input.ScrNonLifeCatastrophe, Input.ScrNonLife],
        };
        var basis = entity.Basis.Final;
        var tailFollows =
            Proxies.HasTail(basis) && Array.Exists(charges, charge => basis.Has(charge, 0)) && !WritesAfterOpening();
        return tailFollows
            || Enumerable
                .Range(0, settings.Horizon + 1)
                .All(year => Array.Exists(charges, charge => basis.Has(charge, year)));
    }

    private bool WritesAfterOpening() =>
        Array.Exists(leaves, leaf =>
            leaf.Node.Kind == NodeKind.Segment && leaf.Basis.Final.Or(Input.WrittenPremium, 2, 1) != 0
        );

    private void Warn(bool health, List<(LineOfBusiness Line, List<Peril[]> Lacking)> lines)
    {
        var path = entity.Node.Path;
        var charge = health ? Input.ScrHealthCatastrophe : Input.ScrNonLifeCatastrophe;
        var hasNone = !tables.Exposures.Any(row => row.Peril.IsHealth() == health);
        var gaps = lines.Select(line =>
            $"{Names.SnakeCase(line.Line)} has no row of {string.Join(", nor of ", line.Lacking.Select(InWords))}"
        );
        var cause =
            hasNone
            && !entity.Basis.Final.IsEverStated(Input.ScrNaturalCatastrophe)
            && !entity.Basis.Final.IsEverStated(Input.ScrManMadeCatastrophe)
                ? $"{path} has no {(health ? "health" : "non-life")} catastrophe exposure, so that charge is zero for {string.Join(", ", lines.Select(line => Names.SnakeCase(line.Line)))}"
                : $"The catastrophe charge of {path} leaves out some exposure: {string.Join("; ", gaps)}";
        faults.Warn(
            entity.Node.Source.Where,
            cause,
            $"Fill the exposures table, with an amount of 0 where there is none, or enter {Names.SnakeCase(charge)}"
        );
    }
}
