using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Rules;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// Hands an entity's provisions, SCR and non-technical result back to its segments, so that they add up to the
/// entity's.
/// </summary>
internal sealed class CapitalAllocation(Closing closing, Figures[] segments)
{
    private readonly YearEnd yearEnd = closing.At.YearEnd;
    private readonly SegmentFigures parts = new(segments, closing.At.YearEnd);

    public void Write(FigureRow entity)
    {
        WriteBestEstimates();
        WriteVolumes();
        WriteRiskMargins(entity);
        parts.Set(AllocatedCapital, parts.Split(entity[Figure.Scr], new ScrContributions(closing, parts).BySegment()));
        if (!yearEnd.IsValuationDate)
        {
            WriteResults(entity);
        }
    }

    private void WriteBestEstimates()
    {
        var shares = closing.Provisions.AlignmentShares();
        for (var s = 0; s < segments.Length; s++)
        {
            var aligned = closing.Provisions.Segments[s].Values with
            {
                Alignment = shares[s] * closing.BestEstimates.Alignment,
                RecoverablesAlignment = shares[s] * closing.BestEstimates.RecoverablesAlignment,
            };
            aligned.WriteTo(segments[s].Year(yearEnd));
        }
    }

    /// <summary>
    /// The maximum and the floor of the volumes are taken by line, and each segment shows its part.
    /// </summary>
    private void WriteVolumes()
    {
        var volumes = closing.NonLife.Volumes;
        var lines = new (double Next, double Last, double Reserve)[LinesOfBusiness.Count];
        foreach (var own in volumes)
        {
            ref var line = ref lines[(int)own.Line];
            line.Next += own.Premium;
            line.Last += own.LastPremium;
            line.Reserve += own.Reserve;
        }

        for (var s = 0; s < segments.Length; s++)
        {
            var own = volumes[s];
            var line = lines[(int)own.Line];
            var row = segments[s].Year(yearEnd);
            row[PremiumVolume] = (line.Next >= line.Last ? own.Premium : own.LastPremium) + own.FuturePremium;
            row[ReserveVolume] = line.Reserve > 0 ? own.Reserve : 0;
        }
    }

    private void WriteRiskMargins(FigureRow entity)
    {
        var margins = closing.RiskMargins;
        parts.Set(AnnuityRiskMargin, parts.Split(margins.OnAnnuities, parts[AnnuityBestEstimate]));
        WriteLifeMargins();
        entity[HealthSltRiskMargin] = parts[HealthSltRiskMargin].Sum();

        var onNonLife = parts.Split(
            margins.Total - margins.OnAnnuities - margins.OnLife,
            margins.NonLifeRunOff.SegmentWeights()
        );
        parts.Set(Figure.RiskMargin, SegmentFigures.Sum(onNonLife, parts[AnnuityRiskMargin], parts[LifeRiskMargin]));
        parts.Set(TechnicalProvisions, SegmentFigures.Sum(parts[BestEstimate], parts[Figure.RiskMargin]));
    }

    /// <summary>
    /// Where the life obligations bear no risk at all, the life segments share their margin equally.
    /// </summary>
    private void WriteLifeMargins()
    {
        var profiles = closing.At.Entity.Segments;
        var runOff = closing.RiskMargins.LifeRunOff;
        bool IsLife(int s) => profiles[s].Position.Branch == Branch.Life;

        var weights = new (double Life, double Health)[segments.Length];
        var lifeSegments = 0;
        for (var s = 0; s < weights.Length; s++)
        {
            weights[s] = runOff is not null && IsLife(s) ? runOff.WeightsOf(s) : default;
            lifeSegments += IsLife(s) ? 1 : 0;
        }

        var total = weights.Sum(weight => weight.Life + weight.Health);
        for (var s = 0; s < weights.Length; s++)
        {
            var equalShare = IsLife(s) ? 1.0 / lifeSegments : 0;
            var lifeShare = total > 0 ? weights[s].Life / total : equalShare;
            var healthShare = total > 0 ? weights[s].Health / total : 0;
            var row = segments[s].Year(yearEnd);
            row[LifeRiskMargin] = closing.RiskMargins.OnLife * (lifeShare + healthShare);
            row[HealthSltRiskMargin] = closing.RiskMargins.OnLife * healthShare;
        }
    }

    private void WriteResults(FigureRow entity)
    {
        var investedProvisions = Array.ConvertAll(segments, segment =>
            EntityAccounts.InvestedProvisions(segment.Year(yearEnd))
        );
        parts.Set(AllocatedIncome, parts.Split(entity[AllocatedIncome], investedProvisions));
        parts.Set(TechnicalResult, SegmentFigures.Sum(parts[UnderwritingResult], parts[AllocatedIncome]));

        var key = closing.At.Basis.Choice<ComputedKey>(Input.ResultKey);
        var keys = Array.ConvertAll(segments, segment => Allocation.Key(key, segment, yearEnd));
        parts.Set(NonTechnicalResult, parts.Split(entity[NonTechnicalResult], keys));
        parts.Set(NetResult, SegmentFigures.Sum(parts[TechnicalResult], parts[NonTechnicalResult]));
    }
}
