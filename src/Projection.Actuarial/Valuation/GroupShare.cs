using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>What consolidation takes out of an entity's position because its other side is in the group too.</summary>
/// <param name="Statutory">To subtract from the accounts and the best estimates, by figure.</param>
/// <param name="OwnFunds">What that adds to own funds: the reinsurer's best estimate less the cedant's recoverables.</param>
internal sealed record Eliminations(double[] Statutory, double OwnFunds, double PreviousEarnedPremium);

/// <summary>
/// An entity's position at one closing, summed as far as it can be before its group pools it with the others'. Amounts are in the
/// entity's currency, and reinsurance within the group is already left out.
/// </summary>
/// <param name="Figures">The closing's own row.</param>
/// <param name="Volumes">By line and region.</param>
/// <param name="Lines">The parameters of the lines that the entity writes.</param>
/// <param name="Exposures">Each segment's factor on its catastrophe exposure.</param>
/// <param name="Treaties">What each treaty expects of the coming year.</param>
/// <param name="Entered">For each charge, the entered figure less the computed one.</param>
internal sealed record GroupShare(
    Figures Figures,
    LineVolume[] Volumes,
    LineParameters[] Lines,
    (double NonLife, double Health) Lapse,
    LifeCharges Life,
    LifeCharges HealthSlt,
    double[] Exposures,
    TreatyYear[] Treaties,
    Counterparty[] Counterparties,
    double DefaultType2,
    MarketPosition Market,
    double SymmetricAdjustment,
    double PreviousEarnedPremium,
    (double Last, double Previous) LoanPremiums,
    double[] Entered,
    Eliminations? Eliminations
);

/// <summary>An entity's share at one year end, under that date's rules and under those of the valuation date.</summary>
internal sealed record Shares(GroupShare Actual, GroupShare AsOpened);
