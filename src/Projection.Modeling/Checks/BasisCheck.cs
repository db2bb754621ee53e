using Projection.Actuarial.Plan;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Checks;

/// <summary>Checks that a node's resolved assumptions are complete and agree with each other.</summary>
/// <param name="refuse">Receives the cause and the mend of each fault.</param>
/// <param name="alreadyRefused">Whether a statement of an assumption has a fault of its own, so that its absence is no news.</param>
internal sealed class BasisCheck(
    Settings settings,
    Node node,
    Basis basis,
    Action<string, string> refuse,
    Func<Input, bool> alreadyRefused
)
{
    public int YearsBeyondHorizon { get; init; } = SegmentLedger.YearsBeyondHorizon;

    private int LastYear => settings.Horizon + YearsBeyondHorizon;

    /// <summary>Whether the node can be projected.</summary>
    public bool Holds { get; private set; } = true;

    public BasisCheck Run()
    {
        switch (node.Kind)
        {
            case NodeKind.Segment:
                Segment();
                break;
            case NodeKind.Treaty:
                Treaty();
                break;
            default:
                Entity();
                break;
        }

        return this;
    }

    private void Segment()
    {
        Need(Input.LineOfBusiness);
        Pairs(TreatyCheck.LossPairs, TreatyCheck.OfLosses);
        Need(Input.EqualisationCeiling, "State it, since equalisation_rate is not 0", year =>
            basis[Input.EqualisationRate, year] > 0
        );
        if (node.Accepts.Length > 0)
        {
            Refuse(
                basis[Input.OpeningCededProvisions] > basis.Or(Input.OpeningOutstandingClaims, 0),
                "has more opening_ceded_provisions than outstanding claims",
                "Correct one of them"
            );
            return;
        }

        Refuse(
            basis[Input.FirstCoverYear] > basis[Input.LastCoverYear],
            "has a first_cover_year after its last_cover_year",
            "Correct one of them"
        );
        Need(Input.Pattern, "State it, or name a triangle", also: Input.Triangle);
        var driven = basis.Has(Input.OpeningPolicies) && basis.Has(Input.OpeningAveragePremium);
        var orDrivers =
            node.SegmentKind == Catalogues.SegmentKind.Accepted
                ? "State it, or the treaty that the segment accepts"
                : "State it, or opening_policies and opening_average_premium";
        Need(Input.WrittenPremium, orDrivers, _ => !driven, Input.OpeningPolicies, Input.OpeningAveragePremium);
        Need(
            Input.OpeningWrittenPremium,
            "State it; 0 for a new product",
            _ => !driven && basis.Has(Input.WrittenPremium, 1),
            Input.OpeningPolicies,
            Input.OpeningAveragePremium
        );
        var gapNeedsRatio =
            basis[Input.LossRatioGap] != 0 && !(basis.Or(Input.WrittenPremium, 1, basis[Input.OpeningPolicies]) > 0);
        Need(
            Input.LossRatio,
            gapNeedsRatio
                ? "State it: where no premium is written, loss_ratio_gap is measured against it"
                : "State it, or attritional_claims",
            year => !PurePremium.Drives(basis) && (!basis.Has(Input.AttritionalClaims, year) || gapNeedsRatio),
            Input.AttritionalClaims,
            Input.OpeningPurePremium
        );
        PurePremiumDrivers();
        Need(
            Input.NewBusinessPremium,
            "State it, since acquisition_base is new_business and written_premium is entered",
            year =>
                basis.Choice<AcquisitionBase>(Input.AcquisitionBase) == AcquisitionBase.NewBusiness
                && basis.Has(Input.WrittenPremium, year)
                && !basis.Has(Input.AcquisitionExpense, year)
        );
        Need(Input.ConstructionPremiums, "State them beside construction_claims", _ =>
            basis.Has(Input.ConstructionClaims)
        );

        var reserves = basis.Or(
            Input.OpeningOutstandingClaims,
            ClaimType.All.Sum(type => basis.Vector(type.OpeningReserves).ToArray().Sum())
        );
        Refuse(
            basis[Input.OpeningCededProvisions] > 0 && reserves <= 0,
            "has opening_ceded_provisions but no outstanding claims",
            "State its opening_reserves",
            Input.OpeningReserves,
            Input.Triangle
        );
        Refuse(
            reserves > 0 && !ClaimType.All.Any(type => basis.Has(type.OpeningReserves)),
            "has opening_outstanding_claims but nothing says when they are paid",
            "State its opening_reserves by accident year, or name a triangle",
            Input.OpeningReserves,
            Input.Triangle
        );
        Refuse(
            basis[Input.OpeningAnnuityReserve] > 0 && basis[Input.OpeningAnnuityPayments] == 0,
            "has an annuity reserve but no annuity payments",
            "State opening_annuity_payments",
            Input.OpeningAnnuityPayments
        );
        Refuse(
            basis.Vector(Input.OpeningEqualisationReserve).ToArray().Any(amount => amount < 0),
            "has a negative opening_equalisation_reserve",
            "Give zero or more"
        );
        var survival = basis.Vector(Input.AnnuitySurvival).ToArray();
        Refuse(
            survival.Zip(survival.Skip(1)).Any(pair => pair.Second > pair.First) || survival is [0, ..],
            "has an annuity_survival that rises or starts at 0",
            "Give the share still paid, falling from year to year"
        );
    }

    private void PurePremiumDrivers()
    {
        bool IsStated(Input input) =>
            Array.Exists(basis.Of(input), value =>
                !double.IsNaN(value) && value != Catalogues.Assumptions.Of(input).Default
            );
        for (var input = Input.NewBusinessPhasing; input <= Input.MarketTariffChange; input++)
        {
            if (basis.Of(input) != Basis.None && IsStated(input))
            {
                Refuse(
                    Catalogues.Assumptions.Of(input).IsPattern && basis.Of(input).Length > PurePremium.Months,
                    $"has a {Names.Of(input)} of more than 12 months",
                    "Give each month's share, from January"
                );
                Refuse(
                    input > Input.OpeningPurePremium && !PurePremium.Drives(basis),
                    $"has {Names.Of(input)} but no opening_pure_premium",
                    "State it, or state this only on the segments that have one",
                    Input.OpeningPurePremium
                );
            }
        }

        if (PurePremium.Drives(basis))
        {
            Refuse(
                !(
                    basis.Has(Input.OpeningPolicies)
                    && basis[Input.OpeningAveragePremium] > 0
                    && basis[Input.OpeningPurePremium] > 0
                ),
                "needs opening_policies and an opening_average_premium above 0, beside an opening_pure_premium above 0",
                "State them",
                Input.OpeningPolicies,
                Input.OpeningAveragePremium
            );
            foreach (var other in new[] { Input.LossRatio, Input.LossRatioGap, Input.WrittenPremium }.Where(IsStated))
            {
                Refuse(
                    true,
                    $"has both opening_pure_premium and {Names.Of(other)}",
                    "Keep one; if it is inherited, state it on the other segments instead"
                );
            }
        }
    }

    private void Treaty()
    {
        Need(Input.Type, $"Choose from {string.Join(", ", Names.All<TreatyType>())}");
        if (!basis.Has(Input.Type))
        {
            return;
        }

        var type = basis.Choice<TreatyType>(Input.Type);
        Input[] terms = type switch
        {
            TreatyType.QuotaShare => [Input.Share],
            TreatyType.Surplus => [Input.RetainedLine, Input.Lines],
            TreatyType.StopLoss => [Input.PremiumShare, Input.Priority, Input.Limit],
            _ => [Input.PremiumShare, Input.ClaimsShare],
        };
        bool HasOther(Input term, int year) =>
            term == Input.PremiumShare
                ? basis.Has(Input.FlatPremium, year)
                : term == Input.ClaimsShare
                    && type == TreatyType.ExcessOfLoss
                    && (basis.Has(Input.RiskLimit, year) || basis.Has(Input.EventLimit, year));
        foreach (var term in terms)
        {
            Need(term, $"A treaty of type {Names.Of(type)} needs {string.Join(", ", terms.Select(Names.Of))}", year =>
                !HasOther(term, year)
            );
        }

        Pairs(TreatyCheck.Pairs, TreatyCheck.OfTerms);
        if (TreatyCheck.OfAdverseCover(basis, settings) is var (cause, mend))
        {
            Refuse(true, cause, mend, Input.AdverseCoverAttachment, Input.AdverseCoverSize);
        }

        Refuse(
            type == TreatyType.StopLoss
                && basis.Choice<StopLossUnit>(Input.StopLossUnit) == StopLossUnit.Ratio
                && AnyYear(Input.Priority, priority => priority > 10),
            "has a priority of more than 10 times its premium",
            "Write a loss ratio such as 110%, or set stop_loss_unit to amount"
        );
    }

    private void Entity()
    {
        Need(Input.OpeningEquity);
        Need(Input.RiskMarginPercentage, "State it, since risk_margin_method is percentage", _ =>
            basis.Choice<RiskMarginMethod>(Input.RiskMarginMethod) == RiskMarginMethod.Percentage
        );
        Need(Input.EuroRate, $"State the euros that one {settings.Currency} is worth, to convert legal amounts", _ =>
            settings.Currency != "EUR"
        );
        foreach (var input in (ReadOnlySpan<Input>)[Input.Downgrade, Input.ReinvestmentTerm])
        {
            if (AnyYear(input, value => !double.IsInteger(value)))
            {
                Refuse(true, $"has a {Names.Of(input)} that is not a whole number", "Round it");
            }
        }

        for (var year = 1; year <= settings.Horizon; year++)
        {
            var (sum, areAllStated) = (0.0, true);
            for (var target = Input.TargetGovernmentBonds; target <= Input.TargetCash; target++)
            {
                (sum, areAllStated) = (sum + basis.Or(target, year, 0), areAllStated && basis.Has(target, year));
            }

            if (sum > 1 + 1e-9 || (sum < 1 - 1e-9 && areAllStated))
            {
                Refuse(
                    true,
                    $"has target shares of investments that add to {sum:0.####} in {settings.OpeningYear + year}",
                    "Make them add to 1, or leave out the classes that should take the rest"
                );
                return;
            }
        }
    }

    private void Pairs(
        IEnumerable<(Input Needed, Input Beside)> pairs,
        Func<Basis, int, (string Cause, string Mend)?> fault
    )
    {
        foreach (var (needed, beside) in pairs)
        {
            if (basis.Series[(int)beside] is not [double.NaN])
            {
                Need(needed, $"State it beside {Names.Of(beside)}", year =>
                    basis.Has(beside, Catalogues.Assumptions.Of(beside).IsYearly ? year : 0)
                );
            }
        }

        for (var year = 1; Holds && year <= LastYear; year++)
        {
            if (fault(basis, year) is var (cause, mend))
            {
                Refuse(true, cause, mend);
            }
        }
    }

    private void Need(
        Input input,
        string mend = "State it there or on a node above",
        Func<int, bool>? when = null,
        params Input[] also
    )
    {
        var yearly = Catalogues.Assumptions.Of(input).IsYearly;
        for (var missing = 1; missing <= LastYear; missing++)
        {
            if (!basis.Has(input, yearly ? missing : 0) && (when?.Invoke(missing) ?? true))
            {
                var partly = yearly && AnyYear(input, value => !double.IsNaN(value));
                var beyond = partly && missing > settings.Horizon ? ", which the last SCR needs" : "";
                Refuse(
                    true,
                    $"has no {Names.Of(input)}{(partly ? $" for {settings.OpeningYear + missing}" : "")}{beyond}",
                    mend,
                    [input, .. also]
                );
                return;
            }
        }
    }

    private bool AnyYear(Input input, Predicate<double> test)
    {
        for (var year = 1; year <= LastYear; year++)
        {
            if (test(basis[input, year]))
            {
                return true;
            }
        }

        return false;
    }

    private void Refuse(bool condition, string cause, string mend, params Input[] unless)
    {
        Holds &= !condition;
        if (condition && !unless.Any(alreadyRefused))
        {
            refuse($"{node.Path} {cause}", mend);
        }
    }
}
