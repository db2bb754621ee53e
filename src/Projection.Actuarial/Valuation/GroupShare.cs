using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// What consolidation takes out of an entity's position because its other side is in the group too.
/// </summary>
/// <param name="Amounts">One row, to subtract from the accounts and the best estimates.</param>
/// <param name="OwnFunds">
/// What that adds to own funds: the reinsurer's best estimate less the cedant's recoverables.
/// </param>
internal sealed record Eliminations(Figures Amounts, double OwnFunds, double PreviousEarnedPremium)
{
    public double this[Figure figure] => Amounts[figure, 0];
}

/// <summary>A reinsurer from outside the group, with what one entity's position would be without it.</summary>
/// <param name="Mitigation">What it takes off the life modules, which no treaty within the group can change.</param>
/// <param name="TreatyShares">Its share of each of the entity's treaties.</param>
internal sealed record OutsideReinsurer(
    Reinsurer Who,
    double ProbabilityOfDefault,
    double Recoverables,
    double Mitigation,
    double[] TreatyShares
)
{
    public required LineVolume[] VolumesWithout { get; init; }

    public required LineParameters[] LinesWithout { get; init; }

    public required ChargeAmount[] DeparturesWithout { get; init; }

    public required bool CoversCatastrophes { get; init; }
}

/// <summary>
/// An entity's position at one closing, summed as far as it can be before its group pools it with the others'. Amounts
/// are in the entity's currency, and reinsurance within the group is already left out.
/// </summary>
/// <param name="Figures">The closing's own row.</param>
internal sealed record GroupShare(Figures Figures)
{
    /// <summary>By line and region.</summary>
    public required LineVolume[] Volumes { get; init; }

    /// <summary>The parameters of the lines that the entity writes.</summary>
    public required LineParameters[] Lines { get; init; }

    public required ByModule Lapse { get; init; }

    public required LifeCharges Life { get; init; }

    public required LifeCharges HealthSlt { get; init; }

    /// <summary>Each segment's factor on its catastrophe exposure.</summary>
    public required double[] Exposures { get; init; }

    /// <summary>What each treaty expects of the coming year.</summary>
    public required TreatyYear[] Treaties { get; init; }

    /// <summary>Those that owe or cover anything.</summary>
    public required OutsideReinsurer[] Reinsurers { get; init; }

    /// <summary>Its other type 1 exposures.</summary>
    public required Counterparty[] Counterparties { get; init; }

    /// <summary>The loss on which it would recover tax.</summary>
    public required double TaxableLoss { get; init; }

    public required double DefaultType2 { get; init; }

    /// <summary>From its own funds.</summary>
    public required double Deductions { get; init; }

    public required MarketPosition Market { get; init; }

    public required double SymmetricAdjustment { get; init; }

    public required EarnedPremiums Premiums { get; init; }

    public required double FutureDiscretionaryBenefits { get; init; }

    public required ChargeAmount[] AbsorbedByProfitSharing { get; init; }

    /// <summary>For each charge that the entity enters, the entered figure less the computed one.</summary>
    public required ChargeAmount[] Departures { get; init; }

    /// <summary>Null unless it cedes to the group or reinsures it.</summary>
    public required Eliminations? Eliminations { get; init; }
}

/// <summary>
/// An entity's share at one year end, under that date's rules and under those of the valuation date.
/// </summary>
internal sealed record YearEndShares(GroupShare Actual, GroupShare AsOpened);
