using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>Someone who owes the entity recoveries.</summary>
/// <param name="IsInternal">Whether consolidation takes out what it owes.</param>
internal sealed record Reinsurer(string Name, Rating Rating, Security? Security = null, bool IsInternal = false)
{
    /// <summary>What its default would cost (Article 192).</summary>
    public double Loss(RuleSet rules, double recoverables, double mitigation) =>
        LossGivenDefault.Reinsurance(rules, recoverables, mitigation, Security?.On(recoverables) ?? default);
}

/// <summary>Someone who owes a share of a treaty's recoveries, or of an entity's receivables.</summary>
internal sealed record Participant(string Name, Rating Rating, double Share)
{
    public Security? Security { get; init; }
}

/// <summary>A reinsurer's share of one of a segment's cessions.</summary>
internal readonly record struct Debtor(int Cession, int Reinsurer, double Share);

/// <param name="Debtors">In the order of the cessions, the first of which is that of the opening ceded provisions.</param>
internal sealed record EntitySegment(string Path, Basis Basis, SegmentPosition Position, Debtor[] Debtors)
{
    /// <summary>Whether it accepts a treaty that consolidation takes out.</summary>
    public bool IsInternal { get; init; }

    /// <summary>That of the treaty that it accepts, if it is not the entity's.</summary>
    public string? ForeignCurrency { get; init; }

    public bool PaysInJanuary { get; } = CoverYears.PaysInJanuary(Basis);

    public LineOfBusiness Line { get; } = Basis.Choice<LineOfBusiness>(Input.LineOfBusiness);

    public Region Region { get; } = Basis.Choice<Region>(Input.Region);
}

/// <param name="Segments">The indices of the segments that it covers.</param>
internal sealed record EntityTreaty(
    Timeline<Basis> Terms,
    Timeline<TreatyLedger> Ledger,
    int[] Segments,
    (int Reinsurer, double Share)[] Reinsurers
)
{
    public TreatyTerms TermsAfter(int yearEnd) => new(Terms.At(yearEnd), yearEnd + 1);

    public TreatyInForce After(int yearEnd) =>
        new(TermsAfter(yearEnd), Segments, Ledger.At(yearEnd).Years[yearEnd + 1]);

    /// <summary>The share that is left without some reinsurers.</summary>
    public double Without(ReadOnlySpan<bool> leftOut)
    {
        var left = 0.0;
        foreach (var (reinsurer, share) in Reinsurers)
        {
            left += leftOut.IsEmpty || !leftOut[reinsurer] ? share : 0;
        }

        return left;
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

    /// <summary>Its exchange rate at each year end. Null if it is in euros.</summary>
    public double[]? Rates { get; init; }

    /// <summary>What its currency is worth in euros, over what it was worth at the valuation date.</summary>
    public double CurrencyMove(int yearEnd) => Rates is null ? 1 : Rates[yearEnd] / Rates[0];

    public double EurosPerUnitAt(int yearEnd) => EurosPerUnit * CurrencyMove(yearEnd);

    /// <summary>Whether the segments get their parts of the entity's figures.</summary>
    public bool Allocates { get; init; } = true;

    public bool HasLoans => Array.Exists(Segments, segment => segment.Position.Loans is not null);

    public bool IsLifeOnly =>
        Segments.Length > 0 && Array.TrueForAll(Segments, segment => segment.Position.Loans is not null);

    /// <summary>Null unless its catastrophe charge looks through to those of the model's entities that cede to it.</summary>
    public Cedants? Cedants { get; init; }

    /// <summary>Those who owe a share of its receivables as type 1 exposures.</summary>
    public Participant[] Debtors { get; init; } = [];

    /// <summary>Whether the movement of own funds and the effect of a change of rules are left out.</summary>
    public bool IsBrief { get; init; }

    public int Horizon => Regimes.Length - 1;
}
