using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Kinds.Direct;

/// <summary>
/// Checks that the assumptions of a direct or accepted segment are complete and agree with each other.
/// </summary>
/// <param name="premiumDrivers">What the segment may state in place of its written premium.</param>
internal sealed class LedgerCheck(BasisCheck check, string premiumDrivers)
{
    private static readonly Assumption[] OfPurePremium = Assumptions.WithTrait(AssumptionTrait.OfPurePremium);

    private readonly Basis basis = check.Basis;

    public void Run()
    {
        check.Need(Input.LineOfBusiness);
        check.Pairs(TreatyCheck.LossPairs, TreatyCheck.OfLosses);
        check.Need(Input.EqualisationCeiling, "State it, since equalisation_rate is not 0", year =>
            basis[Input.EqualisationRate, year] > 0
        );
        if (check.Node.TakesTreaty)
        {
            check.Refuse(
                basis[Input.OpeningCededProvisions] > basis.Or(Input.OpeningOutstandingClaims, 0),
                "has more opening_ceded_provisions than outstanding claims",
                "Correct one of them"
            );
            return;
        }

        check.Refuse(
            basis[Input.FirstCoverYear] > basis[Input.LastCoverYear],
            "has a first_cover_year after its last_cover_year",
            "Correct one of them"
        );
        check.Need(Input.Pattern, "State it, or name a triangle", also: Input.Triangle);
        CheckPremium();
        CheckLossRatio();
        CheckPurePremiumOptions();
        CheckPurePremiumDrivers();
        check.Need(
            Input.NewBusinessPremium,
            "State it, since acquisition_base is new_business and written_premium is entered",
            NeedsNewBusinessPremium
        );
        check.Need(Input.ConstructionPremiums, "State them beside construction_claims", _ =>
            basis.Has(Input.ConstructionClaims)
        );
        CheckOpeningClaims();
        CheckOtherProvisions();
    }

    private void CheckPremium()
    {
        Input[] drivers = [Input.OpeningPolicies, Input.OpeningAveragePremium];
        var isDriven = Array.TrueForAll(drivers, driver => basis.Has(driver));
        check.Need(Input.WrittenPremium, $"State it, or {premiumDrivers}", _ => !isDriven, drivers);
        check.Need(
            Input.OpeningWrittenPremium,
            "State it; 0 for a new product",
            _ => !isDriven && basis.Has(Input.WrittenPremium, 1),
            drivers
        );
    }

    private void CheckLossRatio()
    {
        var writesPremium = basis.Or(Input.WrittenPremium, 1, basis[Input.OpeningPolicies]) > 0;
        var gapNeedsRatio = basis[Input.LossRatioGap] != 0 && !writesPremium;
        check.Need(
            Input.LossRatio,
            gapNeedsRatio
                ? "State it: where no premium is written, loss_ratio_gap is measured against it"
                : "State it, or attritional_claims",
            year => !PurePremium.Drives(basis) && (!basis.Has(Input.AttritionalClaims, year) || gapNeedsRatio),
            Input.AttritionalClaims,
            Input.OpeningPurePremium
        );
    }

    private void CheckPurePremiumOptions()
    {
        foreach (var option in OfPurePremium)
        {
            if (basis.SeriesOf(option.Input) == Basis.None || !DiffersFromDefault(option.Input))
            {
                continue;
            }

            check.Refuse(
                option.IsPattern && basis.SeriesOf(option.Input).Length > PurePremium.Months,
                $"has a {option.Name} of more than 12 months",
                "Give each month's share, from January"
            );
            check.Refuse(
                option.Has(AssumptionTrait.NeedsPurePremium) && !PurePremium.Drives(basis),
                $"has {option.Name} but no opening_pure_premium",
                "State it, or state this only on the segments that have one",
                Input.OpeningPurePremium
            );
        }
    }

    private void CheckPurePremiumDrivers()
    {
        if (!PurePremium.Drives(basis))
        {
            return;
        }

        var isComplete =
            basis.Has(Input.OpeningPolicies)
            && basis[Input.OpeningAveragePremium] > 0
            && basis[Input.OpeningPurePremium] > 0;
        check.Refuse(
            !isComplete,
            "needs opening_policies and an opening_average_premium above 0, beside an opening_pure_premium above 0",
            "State them",
            Input.OpeningPolicies,
            Input.OpeningAveragePremium
        );
        foreach (
            var other in new[] { Input.LossRatio, Input.LossRatioGap, Input.WrittenPremium }.Where(DiffersFromDefault)
        )
        {
            check.Refuse(
                true,
                $"has both opening_pure_premium and {Names.SnakeCase(other)}",
                "Keep one; if it is inherited, state it on the other segments instead"
            );
        }
    }

    private void CheckOpeningClaims()
    {
        var byAccidentYear = ClaimType.All.Sum(type => basis.Vector(type.OpeningReserves).ToArray().Sum());
        var reserves = basis.Or(Input.OpeningOutstandingClaims, byAccidentYear);
        check.Refuse(
            basis[Input.OpeningCededProvisions] > 0 && reserves <= 0,
            "has opening_ceded_provisions but no outstanding claims",
            "State its opening_reserves",
            Input.OpeningReserves,
            Input.Triangle
        );
        check.Refuse(
            reserves > 0 && !ClaimType.All.Any(type => basis.Has(type.OpeningReserves)),
            "has opening_outstanding_claims but nothing says when they are paid",
            "State its opening_reserves by accident year, or name a triangle",
            Input.OpeningReserves,
            Input.Triangle
        );
    }

    private void CheckOtherProvisions()
    {
        check.Refuse(
            basis[Input.OpeningCededUpr] > basis.Or(Input.OpeningUpr, 0),
            "has more opening_ceded_upr than opening_upr",
            "Correct one of them",
            Input.OpeningUpr
        );
        check.Refuse(
            basis[Input.OpeningAnnuityReserve] > 0 && basis[Input.OpeningAnnuityPayments] == 0,
            "has an annuity reserve but no annuity payments",
            "State opening_annuity_payments",
            Input.OpeningAnnuityPayments
        );
        check.Refuse(
            basis.Vector(Input.OpeningEqualisationReserve).ToArray().Any(amount => amount < 0),
            "has a negative opening_equalisation_reserve",
            "Give zero or more"
        );
        var survival = basis.Vector(Input.AnnuitySurvival).ToArray();
        var rises = survival.Zip(survival.Skip(1)).Any(pair => pair.Second > pair.First);
        check.Refuse(
            rises || survival is [0, ..],
            "has an annuity_survival that rises or starts at 0",
            "Give the share still paid, falling from year to year"
        );
    }

    private bool NeedsNewBusinessPremium(int year) =>
        basis.Choice<AcquisitionBase>(Input.AcquisitionBase) == AcquisitionBase.NewBusiness
        && basis.Has(Input.WrittenPremium, year)
        && !basis.Has(Input.AcquisitionExpense, year);

    private bool DiffersFromDefault(Input input) =>
        Array.Exists(basis.SeriesOf(input), value =>
            !double.IsNaN(value) && value != Assumptions.ForInput(input).Default
        );
}
