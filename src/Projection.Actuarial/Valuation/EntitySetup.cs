using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// Some of an entity's reinsurers, whose treaties a calculation does without. By default there is none.
/// </summary>
internal readonly struct LeftOut(bool[]? byReinsurer)
{
    public static LeftOut None => default;

    public bool IsNone => byReinsurer is null;

    public static LeftOut Only(int reinsurer, EntitySetup entity)
    {
        var flags = new bool[entity.Reinsurers.Length];
        flags[reinsurer] = true;
        return new(flags);
    }

    public LeftOut And(int reinsurer)
    {
        bool[] flags = [.. byReinsurer!];
        flags[reinsurer] = true;
        return new(flags);
    }

    public static LeftOut WithinGroup(EntitySetup entity) =>
        new(Array.ConvertAll(entity.Reinsurers, reinsurer => reinsurer.IsInternal));

    public bool Contains(int reinsurer) => byReinsurer is not null && byReinsurer[reinsurer];
}

/// <summary>Someone who owes a share of a treaty's recoveries, or of an entity's receivables.</summary>
internal sealed record Participant(string Name, Rating Rating, double Share)
{
    public Security? Security { get; init; }
}

/// <summary>A reinsurer's share of one of a segment's cessions.</summary>
internal readonly record struct Debtor(int Cession, int Reinsurer, double Share);

/// <param name="Debtors">
/// In the order of the cessions, the first of which is that of the opening ceded provisions.
/// </param>
internal sealed record EntitySegment(string Path, Basis Basis, SegmentPosition Position, Debtor[] Debtors)
{
    /// <summary>Whether its business is a treaty that consolidation takes out.</summary>
    public bool IsInternal { get; init; }

    /// <summary>That of the treaty that is its business, if it is not the entity's.</summary>
    public string? ForeignCurrency { get; init; }

    /// <summary>Null unless it is written in other currencies. Its position is then translated.</summary>
    public CurrencyMix? Currencies { get; init; }

    /// <summary>Null if it has no non-life obligations.</summary>
    public LineOfBusiness? Line { get; } = Position.OutlookAt(YearEnd.ValuationDate).NonLife?.Line;

    /// <summary>The reinsurer of its life obligations.</summary>
    public int LifeReinsurer => Debtors[0].Reinsurer;

    /// <summary>The gross premium earned in a year. Year −1 is the one before the last closed year.</summary>
    public double EarnedPremium(int year) =>
        year >= 0
            ? Position.Accounts[Figure.EarnedPremium, year]
            : Basis.Or(Input.PriorEarnedPremium, Position.Accounts[Figure.EarnedPremium, 0]);
}

/// <param name="Segments">The indices of the segments that it covers.</param>
internal sealed record EntityTreaty(
    Timeline<Basis> Terms,
    Timeline<TreatyLedger> Ledger,
    int[] Segments,
    (int Reinsurer, double Share)[] Reinsurers
)
{
    /// <summary>Its terms for the year that follows a year end, as they are known then.</summary>
    public TreatyTerms TermsAfter(YearEnd yearEnd) => new(Terms.At(yearEnd), yearEnd.Next);

    public TreatyYear YearAfter(YearEnd yearEnd) => Ledger.At(yearEnd).Years[yearEnd.Next];

    public CatastropheTreaty InForceAfter(YearEnd yearEnd) =>
        CatastropheTreaty.InForce(TermsAfter(yearEnd), Segments, YearAfter(yearEnd));

    /// <summary>The share of it that is left without some reinsurers.</summary>
    public double ShareWithout(LeftOut leftOut)
    {
        var left = 0.0;
        foreach (var (reinsurer, share) in Reinsurers)
        {
            left += leftOut.Contains(reinsurer) ? 0 : share;
        }

        return left;
    }

    /// <summary>The part of that share which lowers capital requirements at a year end.</summary>
    public double ShareRecognised(EntitySetup entity, YearEnd yearEnd, LeftOut leftOut)
    {
        var recognised = 0.0;
        foreach (var (reinsurer, share) in Reinsurers)
        {
            recognised += leftOut.Contains(reinsurer) ? 0 : share * entity.Reinsurers[reinsurer].Recognised(yearEnd);
        }

        return recognised;
    }

    /// <summary>As the catastrophe scenarios of a year end count it.</summary>
    public CatastropheTreaty CountedAt(EntitySetup entity, YearEnd yearEnd, LeftOut leftOut)
    {
        var counted = ShareWithout(leftOut);
        return InForceAfter(yearEnd) with
        {
            Counted = counted,
            Unrecognised = counted - ShareRecognised(entity, yearEnd, leftOut),
        };
    }
}

/// <summary>A rule set, with the entity's catastrophe exposure indexed under it.</summary>
internal sealed record Regime(RuleSet Rules, CatastropheRisk Catastrophe);

/// <summary>All that the projection of an entity reads.</summary>
/// <param name="Regimes">One for each year end.</param>
/// <param name="EurosPerUnit">Converts legal amounts to the model's unit, at the valuation date.</param>
internal sealed record EntitySetup(
    Timeline<Basis> Basis,
    EntitySegment[] Segments,
    EntityTreaty[] Treaties,
    Reinsurer[] Reinsurers,
    SubordinatedLoan[] Debts,
    AssetPortfolio Assets,
    Regime[] Regimes,
    double EurosPerUnit,
    GroupLinks Links
)
{
    /// <summary>Whether each closing is also summed up for a group.</summary>
    public bool InGroup { get; init; }

    /// <summary>
    /// By plan year, the change in the value of each currency of its portfolio. Null if they all follow its own
    /// currency shock.
    /// </summary>
    public double[][]? CurrencyChanges { get; init; }

    /// <summary>
    /// What the central plan found at the valuation date. Null if this is that plan, or nothing is calibrated.
    /// </summary>
    public OpeningCalibration? Planned { get; init; }

    /// <summary>
    /// What its currency is worth in euros at each year end, up to a constant. Null if that never moves.
    /// </summary>
    public double[]? Rates { get; init; }

    /// <summary>Whether the segments get their parts of the entity's figures.</summary>
    public bool Allocates { get; init; } = true;

    /// <summary>
    /// Null unless its catastrophe charge looks through to those of the model's entities that cede to it.
    /// </summary>
    public Cedants? Cedants { get; init; }

    /// <summary>Those who owe a share of its receivables as type 1 exposures.</summary>
    public Participant[] Debtors { get; init; } = [];

    /// <summary>Whether the movement of own funds and the effect of a change of rules are left out.</summary>
    public bool IsBrief { get; init; }

    /// <summary>Null unless it is valued after an instant move.</summary>
    public MovedOpening? Moved { get; init; }

    public int Horizon => Regimes.Length - 1;

    public bool WritesLife => Array.Exists(Segments, segment => segment.Position.Branch == Branch.Life);

    public bool WritesOnlyLife =>
        WritesLife && !Array.Exists(Segments, segment => segment.Position.Branch == Branch.NonLife);

    /// <summary>What its currency is worth in euros, over what it was worth at the valuation date.</summary>
    public double CurrencyMove(YearEnd yearEnd) =>
        Moved?.GrowthInEuros ?? (Rates is null ? 1 : Rates[yearEnd] / Rates[0]);

    public double EurosPerUnitAt(YearEnd yearEnd) => EurosPerUnit * CurrencyMove(yearEnd);
}
