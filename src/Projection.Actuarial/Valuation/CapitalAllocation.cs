using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>Hands an entity's provisions, SCR and non-technical result back to its segments, so that they add up to the entity's.</summary>
internal sealed class CapitalAllocation(Closing closing, Figures[] segments)
{
    private readonly int t = closing.At.Year;
    private readonly EntitySegment[] profiles = closing.At.Entity.Segments;

    /// <summary>The differences from the filed provisions are split as the claims best estimates are.</summary>
    public static double[] AlignmentShares(Provisions provisions)
    {
        var shares = Array.ConvertAll(provisions.Segments, segment => segment.Claims);
        Allocation.ToShares(shares);
        return shares;
    }

    public void Fill(FigureRow entity)
    {
        BestEstimates(entity);
        Volumes();
        Set(AnnuityRiskMargin, Split(entity[AnnuityRiskMargin], Each(AnnuityBestEstimate)));
        LoanMargins(entity);
        Set(
            RiskMargin,
            Sum(
                Split(
                    entity[RiskMargin] - entity[AnnuityRiskMargin] - entity[LoanRiskMargin],
                    closing.RunOff.Contributions()
                ),
                Each(AnnuityRiskMargin),
                Each(LoanRiskMargin)
            )
        );
        Set(TechnicalProvisions, Sum(Each(BestEstimate), Each(RiskMargin)));
        Set(AllocatedCapital, Split(entity[Scr], Contributions(entity)));
        if (t > 0)
        {
            var key = closing.At.Basis.Choice<ComputedKey>(Input.ResultKey);
            Set(
                AllocatedIncome,
                Split(
                    entity[AllocatedIncome],
                    [.. segments.Select(segment => EntityAccounts.InvestedProvisions(segment.Year(t)))]
                )
            );
            Set(TechnicalResult, Sum(Each(UnderwritingResult), Each(AllocatedIncome)));
            Set(
                NonTechnicalResult,
                Split(entity[NonTechnicalResult], [.. segments.Select(segment => Allocation.Key(key, segment, t))])
            );
            Set(NetResult, Sum(Each(TechnicalResult), Each(NonTechnicalResult)));
        }
    }

    private static double[] Sum(params double[][] parts)
    {
        var sum = new double[parts[0].Length];
        foreach (var part in parts)
        {
            Flows.Add(sum, part);
        }

        return sum;
    }

    private void BestEstimates(FigureRow entity)
    {
        var keys = AlignmentShares(closing.Provisions);
        for (var s = 0; s < segments.Length; s++)
        {
            var value = closing.Provisions.Segments[s];
            var now = segments[s].Year(t);
            (now[ClaimsBestEstimate], now[PremiumBestEstimate], now[AnnuityBestEstimate]) = (
                value.Claims,
                value.Premium,
                value.Annuities
            );
            (now[ClaimsRecoverables], now[PremiumRecoverables], now[ExpectedDefault]) = (
                value.ClaimsRecoverables,
                value.PremiumRecoverables,
                value.ExpectedDefault
            );
            (now[BestEstimateAlignment], now[RecoverablesAlignment]) = (
                keys[s] * entity[BestEstimateAlignment],
                keys[s] * entity[RecoverablesAlignment]
            );
            EconomicBalanceSheet.Loans([value], now);
            EconomicBalanceSheet.BestEstimateTotals(now);
        }
    }

    private void LoanMargins(FigureRow entity)
    {
        var weights = closing.LoanMarginWeights;
        var (total, equal) = (
            weights.Sum(weight => weight.Life + weight.Health),
            weights.Length == 0 ? 0 : 1.0 / profiles.Count(profile => profile.Position.Loans is not null)
        );
        entity[LoanHealthRiskMargin] = 0;
        for (var s = 0; s < segments.Length; s++)
        {
            var (life, health) =
                total > 0
                    ? (weights[s].Life / total, weights[s].Health / total)
                    : (profiles[s].Position.Loans is null ? 0 : equal, 0);
            segments[s].Year(t)[LoanRiskMargin] = entity[LoanRiskMargin] * (life + health);
            entity[LoanHealthRiskMargin] += segments[s].Year(t)[LoanHealthRiskMargin] = entity[LoanRiskMargin] * health;
        }
    }

    /// <summary>The weights of the segments in the life module, or in health similar to life.</summary>
    private double[] SimilarToLife(bool health)
    {
        var annuities = Of(health, Each(AnnuityBestEstimate));
        return
            closing.Loans?.Shares(health, health ? closing.OnAnnuities.Health : closing.OnAnnuities.Life)
                is var (loans, onAnnuities)
            ? Sum(loans, Split(onAnnuities, annuities))
            : annuities;
    }

    /// <summary>The maximum and the floor of the volumes are taken by line, and each segment shows its part.</summary>
    private void Volumes()
    {
        var rows = closing.Underwriting.Volumes;
        var lines = new (double Next, double Last, double Reserve)[LinesOfBusiness.Count];
        foreach (var row in rows)
        {
            ref var line = ref lines[(int)row.Line];
            line = (line.Next + row.Premium, line.Last + row.LastPremium, line.Reserve + row.Reserve);
        }

        Set(
            PremiumVolume,
            [
                .. rows.Select(row =>
                    (lines[(int)row.Line].Next >= lines[(int)row.Line].Last ? row.Premium : row.LastPremium)
                    + row.FuturePremium
                ),
            ]
        );
        Set(ReserveVolume, [.. rows.Select(row => lines[(int)row.Line].Reserve > 0 ? row.Reserve : 0)]);
    }

    /// <summary>
    /// Euler's rule down the tree: each charge times the slope of its parent. Market risk follows provisions, default and
    /// operational risk earned premium. The adjustments then scale all the shares alike.
    /// </summary>
    private double[] Contributions(FigureRow entity)
    {
        var (rules, risk) = (closing.At.Rules, closing.Underwriting);
        var (matrices, volumeRisk) = (rules.Block<UnderwritingRules>(), new double[segments.Length]);
        PremiumReserveRisk.Allocate(risk.LineRules, risk.Volumes, volumeRisk);

        Span<double> slopes = stackalloc double[3];
        var (parts, perils) = (risk.NonLifeParts, risk.Catastrophe.NonLife);
        matrices.NonLife.Gradient([parts.PremiumReserve, parts.Catastrophe, parts.Lapse], slopes);
        var nonLife = Sum(
            Split(slopes[0] * parts.PremiumReserve, Of(health: false, volumeRisk)),
            Split(slopes[1] * parts.Catastrophe, WithEntered(perils)),
            Split(slopes[2] * parts.Lapse, Of(health: false, risk.LapseCharges))
        );

        var (healthParts, healthPerils) = (risk.HealthParts, risk.Catastrophe.Health);
        var nslt = UnderwritingRisk.HealthNslt(healthParts.PremiumReserve, healthParts.Lapse);
        matrices.Health.Gradient([nslt, entity[ScrHealthSlt], healthParts.Catastrophe], slopes);
        var perSquare = nslt > 0 ? slopes[0] / nslt : 0;
        var health = Sum(
            Split(perSquare * healthParts.PremiumReserve * healthParts.PremiumReserve, Of(health: true, volumeRisk)),
            Split(perSquare * healthParts.Lapse * healthParts.Lapse, Of(health: true, risk.LapseCharges)),
            Split(slopes[1] * entity[ScrHealthSlt], SimilarToLife(health: true)),
            Split(slopes[2] * healthParts.Catastrophe, BySegment(healthPerils))
        );

        var top = Solvency.Capital.Scr.Gradient(
            rules,
            new(entity[ScrMarket], entity[ScrDefault], entity[ScrLife], entity[ScrHealth], entity[ScrNonLife])
        );
        return Sum(
            Split(top.NonLife * entity[ScrNonLife], nonLife),
            Split(top.Health * entity[ScrHealth], health),
            Split(top.Life * entity[ScrLife], SimilarToLife(health: false)),
            Split(top.Market * entity[ScrMarket], Each(GrossProvisions)),
            Split((top.Default * entity[ScrDefault]) + entity[ScrOperational], Each(EarnedPremium))
        );
    }

    private double[] Of(bool health, double[] values) =>
        [.. values.Select((value, s) => profiles[s].Line.IsHealth() == health ? value : 0)];

    private double[] BySegment(CatastropheCharge charge) =>
        closing.At.Entity.Cedants?.BySegment(charge) ?? [.. segments.Select((_, s) => charge.NetOf(s))];

    /// <summary>An entered natural or man-made charge that no exposure stands behind follows non-life earned premium.</summary>
    private double[] WithEntered(CatastropheCharge charge)
    {
        var shares = BySegment(charge);
        return
            closing.At.Basis.Has(Input.ScrNaturalCatastrophe, t) || closing.At.Basis.Has(Input.ScrManMadeCatastrophe, t)
            ? Sum(
                shares,
                Split(
                    Math.Max(0, charge.Net - shares.Sum()),
                    [
                        .. Of(health: false, Each(EarnedPremium))
                            .Select((premium, s) => profiles[s].Position.Loans is null ? premium : 0),
                    ]
                )
            )
            : shares;
    }

    private double[] Each(Figure figure) => Array.ConvertAll(segments, segment => segment[figure, t]);

    /// <summary>Where the weights give no split, earned premium does.</summary>
    private double[] Split(double amount, double[] weights)
    {
        var total = weights.Sum();
        if (!(total > 0))
        {
            Allocation.ToShares(weights = Each(EarnedPremium));
            total = 1;
        }

        return Array.ConvertAll(weights, weight => amount * weight / total);
    }

    private void Set(Figure figure, double[] values)
    {
        for (var s = 0; s < segments.Length; s++)
        {
            segments[s].Year(t)[figure] = values[s];
        }
    }
}
