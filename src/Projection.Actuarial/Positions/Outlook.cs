namespace Projection.Actuarial.Positions;

/// <summary>What a segment owes at a year end, on the business recognised then.</summary>
/// <param name="Obligations">At most one of them is non-life.</param>
/// <param name="Exposure">Next year's catastrophe exposure over the stated one.</param>
internal sealed record Outlook(Obligation[] Obligations, double Exposure)
{
    public NonLifeObligation? NonLife { get; } =
        (NonLifeObligation?)Array.Find(Obligations, obligation => obligation is NonLifeObligation);

    /// <summary>The number of years with a flow.</summary>
    public int Years
    {
        get
        {
            var years = 0;
            foreach (var obligation in Obligations)
            {
                years = Math.Max(years, obligation.Years);
            }

            return years;
        }
    }

    public void AddNetFlowsTo(Span<double> sum)
    {
        foreach (var obligation in Obligations)
        {
            obligation.AddGrossFlowsTo(sum);
        }

        foreach (var obligation in Obligations)
        {
            obligation.AddCededFlowsTo(sum, -1);
        }
    }

    public double[] NetFlows()
    {
        var sum = new double[Years];
        AddNetFlowsTo(sum);
        return sum;
    }
}
