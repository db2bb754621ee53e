using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Checks;

/// <summary>Checks that a treaty's terms, and the laws of a segment's losses, agree with each other.</summary>
internal static class TreatyCheck
{
    private static readonly Input[] Scale =
    [
        Input.CommissionMax,
        Input.CommissionMaxAt,
        Input.CommissionMin,
        Input.CommissionMinAt,
    ];

    /// <summary>Each term that is needed in the years in which another is stated.</summary>
    public static IEnumerable<(Input Needed, Input Beside)> Pairs { get; } =
    [
        (Input.EventLimit, Input.EventRetention),
        (Input.EventRetention, Input.EventLimit),
        (Input.RiskLimit, Input.RiskRetention),
        (Input.RiskRetention, Input.RiskLimit),
        (Input.BurningCostLoading, Input.BurningCostWeight),
        (Input.BurningCostWeight, Input.BurningCostLoading),
        .. Scale.Select((term, i) => (Scale[(i + 1) % Scale.Length], term)),
    ];

    public static IEnumerable<(Input Needed, Input Beside)> LossPairs { get; } =
    [
        .. LawInputs.All.SelectMany(law =>
            new[] { (law.Scale, law.Family), (law.Shape, law.Family), (law.Family, law.Scale), (law.Family, law.Count) }
        ),
        (Input.LargeSecondScale, Input.LargeSecondWeight),
        (Input.LargeSecondShape, Input.LargeSecondWeight),
        (Input.ProfileShares, Input.ProfileSumsInsured),
        (Input.ProfileSumsInsured, Input.ProfileShares),
        (Input.NewPremiumRatio, Input.LapsedPremiumRatio),
        (Input.NewPremiumRatio, Input.Endorsements),
        (Input.NewPremiumRatio, Input.PremiumResidual),
        (Input.EndorsementEffect, Input.Endorsements),
        (Input.Endorsements, Input.EndorsementEffect),
    ];

    public static (string Cause, string Mend)? OfTerms(Basis basis, int year)
    {
        var terms = new TreatyTerms(basis, year);
        if (terms.Type is TreatyType.QuotaShare or TreatyType.Surplus && basis.Has(Input.FlatPremium, year))
        {
            return ("is proportional, but has a flat_premium", "Remove it");
        }

        if (basis[Input.BurningCostWeight, year] > 0 && terms.Type is TreatyType.QuotaShare or TreatyType.Surplus)
        {
            return (
                "is proportional, but has a burning_cost_weight",
                "Remove it; a sliding commission follows a proportional treaty's claims"
            );
        }

        if (basis[Input.BurningCostFloor, year] > basis[Input.BurningCostCap, year])
        {
            return ("has a burning_cost_floor above its burning_cost_cap", "Swap them");
        }

        if (!double.IsInteger(basis.Or(Input.BurningCostYears, 1)))
        {
            return ("has a burning_cost_years that is not a whole number", "Round it");
        }

        if (
            basis[Input.CommissionMax, year] < basis[Input.CommissionMin, year]
            || basis[Input.CommissionMaxAt, year] >= basis[Input.CommissionMinAt, year]
        )
        {
            return (
                "has a commission that does not fall as the loss ratio rises",
                "Give commission_max at a lower loss ratio than commission_min"
            );
        }

        if (!double.IsInteger(basis.Or(Input.TermYears, 1)) || !double.IsInteger(basis.Or(Input.TermYearsLeft, 1)))
        {
            return ("has a term that is not a whole number of years", "Round it");
        }

        foreach (var kind in (ReadOnlySpan<LossKind>)[LossKind.SingleRisk, LossKind.Event])
        {
            if (
                terms.LayerOn(kind) is { } layer
                && layer.YearLimit > (1 + layer.Reinstatements) * layer.Limit * (1 + 1e-9)
            )
            {
                return (
                    $"has an aggregate_limit above its layer with {layer.Reinstatements} reinstatements",
                    "State more reinstatements; free ones have a reinstatement_rate of 0"
                );
            }
            else if (terms.LayerOn(kind) is { } deep && deep.Deductible > 1000 * deep.Limit)
            {
                return ("has an aggregate_deductible of more than 1,000 times its layer", "Check the unit of both");
            }
        }

        return null;
    }

    /// <summary>Its terms are by year end, the opening one included.</summary>
    public static (string Cause, string Mend)? OfAdverseCover(Basis basis, Settings settings)
    {
        if (basis[Input.AdverseCoverOpeningProvision] > 0 && !basis.Has(Input.AdverseCoverAttachment, 0))
        {
            return (
                $"has an adverse_cover_opening_provision but no adverse_cover_attachment for {settings.OpeningYear}",
                "State both"
            );
        }

        for (var t = 0; t <= settings.Horizon; t++)
        {
            if (basis.Has(Input.AdverseCoverAttachment, t) && !basis.Has(Input.AdverseCoverSize, t))
            {
                return (
                    $"has an adverse_cover_attachment but no adverse_cover_size for {settings.Calendar.YearOfPlan(t)}",
                    "State both"
                );
            }
        }

        return
            basis.SeriesOf(Input.AdverseCoverSize) is not [double.NaN]
            && basis.SeriesOf(Input.AdverseCoverAttachment) is [double.NaN]
            ? (
                "has an adverse_cover_size but no adverse_cover_attachment",
                "State it for each year end that is covered"
            )
            : null;
    }

    public static (string Cause, string Mend)? OfLosses(Basis basis, int year)
    {
        foreach (var inputs in LawInputs.All)
        {
            if (
                LossLaw.Stated(basis, inputs.Kind, year)?.Severity is { } law
                && !(
                    law.Curve.Scale > 0
                    && (law.SecondWeight == 0 || law.Second.Scale > 0)
                    && law.Ceiling > law.Floor
                    && law.Mean > 0
                    && double.IsFinite(law.Mean)
                )
            )
            {
                return (
                    $"has a {Names.SnakeCase(inputs.Family)} with no finite mean",
                    $"Give a positive scale, and a {Names.SnakeCase(inputs.Cap)} above the floor or a lighter tail"
                );
            }
        }

        return
            RiskProfile.Stated(basis) is { } profile
            && (profile.Shares.Length != profile.SumsInsured.Length || profile.SumsInsured.Contains(0))
            ? (
                $"has {profile.Shares.Length} profile_shares for {profile.SumsInsured.Count(sum => sum > 0)} positive profile_sums_insured",
                "Give one of each for every band"
            )
            : null;
    }
}
