using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Reinsurance;

/// <summary>A share of what a segment recovers, which another segment of the model bears.</summary>
internal readonly record struct Transfer(int To, double Share);

/// <summary>How a treaty responds to the losses of a catastrophe scenario.</summary>
internal enum CatastropheResponse
{
    None,

    /// <summary>It takes a share of every loss.</summary>
    Proportional,

    /// <summary>It applies a layer to each risk or to each event.</summary>
    ByLoss,

    /// <summary>It applies a layer to the year's claims.</summary>
    StopLoss,
}

/// <summary>The layer of a stop loss over the coming year, in the treaty's currency.</summary>
/// <param name="ExpectedClaims">The claims that the year brings to it without any catastrophe.</param>
/// <param name="TermLeft">What earlier years leave of its term limit.</param>
internal readonly record struct StopLossLayer(double Priority, double Limit, double ExpectedClaims, double TermLeft)
{
    /// <inheritdoc cref="TreatyYear.PaidLater"/>
    public double PaidLater { get; init; }

    /// <summary>What a loss adds to the recovery, on top of the expected claims.</summary>
    public double OnLoss(double loss) => OnClaims(ExpectedClaims + ((1 - PaidLater) * loss)) - OnClaims(ExpectedClaims);

    /// <summary>The most that it can pay beyond what the expected claims take.</summary>
    public double Capacity => Math.Min(Limit, TermLeft) - OnClaims(ExpectedClaims);

    private double OnClaims(double claims) => Math.Min(TreatyTerms.Layer(claims, Priority, Limit), TermLeft);
}

/// <summary>A treaty over the coming year, as far as catastrophe scenarios see it.</summary>
/// <param name="Segments">The indices of the segments that it covers.</param>
internal sealed record CatastropheTreaty(CatastropheResponse Response, int[] Segments)
{
    /// <summary>Those that it covers; all if there are none.</summary>
    public IReadOnlyList<Peril> Perils { get; init; } = [];

    /// <summary>Whether it sees the same losses as the treaty before it, rather than what that one leaves.</summary>
    public bool IsStacked { get; init; }

    /// <summary>The share that it takes of each loss, or the placed share of its layers.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Of a surplus: a further share for each of its segments.</summary>
    public double[]? SegmentShares { get; init; }

    public LayerTerms? OnRisks { get; init; }

    public LayerTerms? OnEvents { get; init; }

    public StopLossLayer StopLoss { get; init; }

    /// <summary>The price of restoring a whole layer once is this rate on <see cref="Premium"/>.</summary>
    public double ReinstatementRate { get; init; } = 1;

    public double Premium { get; init; }

    /// <summary>Converts the treaty's amounts to the currency of the losses.</summary>
    public double ExchangeRate { get; init; } = 1;

    /// <summary>The share of it that exists for this calculation, which may do without some reinsurers.</summary>
    public double Counted { get; init; } = 1;

    /// <summary>
    /// The part of that share whose recoveries the SCR may not recognise. Later treaties still take them as paid.
    /// </summary>
    public double Unrecognised { get; init; }

    /// <summary>For each of its segments, where its recoveries go. Null if they all leave the model.</summary>
    public Transfer[][]? Transfers { get; init; }

    /// <summary>A treaty of a plan, from its terms for the coming year and what it expects of that year.</summary>
    public static CatastropheTreaty InForce(TreatyTerms terms, int[] segments, TreatyYear year) =>
        terms.Type switch
        {
            TreatyType.QuotaShare => new(CatastropheResponse.Proportional, segments) { Share = terms.ClaimsShare },
            TreatyType.Surplus => new(CatastropheResponse.Proportional, segments)
            {
                SegmentShares = year.SurplusShares,
            },
            TreatyType.ExcessOfLoss => new(CatastropheResponse.ByLoss, segments)
            {
                IsStacked = terms.IsStacked,
                Share = terms.Placed,
                OnRisks = terms.LayerOn(LossKind.SingleRisk),
                OnEvents = terms.LayerOn(LossKind.Event),
                ReinstatementRate = terms.ReinstatementRate,
                Premium = year.Premium,
            },
            TreatyType.StopLoss when terms.CoversCatastrophes => new(CatastropheResponse.StopLoss, segments)
            {
                Share = terms.Placed,
                StopLoss = new(
                    terms.Priority(year.SubjectPremium),
                    terms.Limit(year.SubjectPremium),
                    year.ExpectedClaims,
                    year.TermLeft
                )
                {
                    PaidLater = year.PaidLater,
                },
            },
            _ => new(CatastropheResponse.None, segments),
        };

    public bool Covers(Peril peril) => CatastropheProgramme.Covers(Perils, peril);
}
