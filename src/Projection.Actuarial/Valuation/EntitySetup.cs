using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>Someone who owes the entity recoveries.</summary>
internal sealed record Reinsurer(string Name, Rating Rating);

/// <param name="Reinsurers">For each of the segment's cessions, the index of its reinsurer.</param>
internal sealed record EntitySegment(string Path, Basis Basis, SegmentPosition Position, int[] Reinsurers)
{
    public LineOfBusiness Line { get; } = Basis.Choice<LineOfBusiness>(Input.LineOfBusiness);

    public Region Region { get; } = Basis.Choice<Region>(Input.Region);
}

/// <param name="Segments">The indices of the segments that it covers.</param>
internal sealed record EntityTreaty(Timeline<Basis> Terms, Timeline<TreatyLedger> Ledger, int[] Segments, int Reinsurer)
{
    public TreatyInForce After(int yearEnd)
    {
        var (ledger, year) = (Ledger.At(yearEnd), yearEnd + 1);
        return new(new(Terms.At(yearEnd), year), Segments, ledger.Accounts[Figure.TreatySubjectPremium, year], ledger.ExpectedClaims[year]);
    }
}

/// <summary>A rule set, with the entity's catastrophe exposure indexed under it.</summary>
internal sealed record Regime(RuleSet Rules, CatastropheRisk Catastrophe);

/// <summary>All that the projection of an entity reads.</summary>
/// <param name="Regimes">One for each year end.</param>
/// <param name="EurosPerUnit">Converts legal amounts to the model's unit.</param>
internal sealed record EntitySetup(
    Timeline<Basis> Basis,
    EntitySegment[] Segments,
    EntityTreaty[] Treaties,
    Reinsurer[] Reinsurers,
    SubordinatedLoan[] Debts,
    AssetPortfolio Assets,
    Regime[] Regimes,
    double EurosPerUnit,
    GroupLinks Links)
{
    /// <summary>Whether each closing is also summed up for a group.</summary>
    public bool InGroup { get; init; }

    /// <summary>Whether the segments get their parts of the entity's figures.</summary>
    public bool Allocates { get; init; } = true;

    public bool HasLoans => Array.Exists(Segments, segment => segment.Position.Loans is not null);

    public bool IsLifeOnly => Segments.Length > 0 && Array.TrueForAll(Segments, segment => segment.Position.Loans is not null);

    public int Horizon => Regimes.Length - 1;
}
