using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The run-off of the non-life and health obligations recognised at a year end: no new business, no floor at last year's premium,
/// no market risk, and default on reinsurers and receivables only.
/// </summary>
internal sealed class NonLifeRunOff : ReferenceUndertaking
{
    private readonly Provisions provisions;
    private readonly UnderwritingCharges goingConcern;
    private readonly double[] mitigation;
    private readonly double underwriting;
    private readonly (double Receivables, double Earned) closed;
    private readonly Book[] books;
    private readonly int[] bookOf;
    private readonly double[] gross;
    private readonly double[][] recoverables;

    // Gross premium of the recognised cover by year earned, and next year's whole premium: non-life, then health.
    private readonly double[][] cover;
    private readonly double[] nextPremium = new double[2];

    /// <param name="mitigation">By reinsurer, on the going concern's underwriting risk.</param>
    /// <param name="receivablesCharge">The type 2 charge on receivables, which are collected within a year.</param>
    /// <param name="earned">The gross premium of the year just closed.</param>
    public NonLifeRunOff(
        YearEnd at,
        Provisions provisions,
        UnderwritingCharges goingConcern,
        double[] mitigation,
        double receivablesCharge,
        double earned
    )
        : base(at)
    {
        (this.provisions, this.goingConcern, this.mitigation, closed) = (
            provisions,
            goingConcern,
            mitigation,
            (receivablesCharge, earned)
        );
        underwriting = Scr.Basic(at.Rules, new(Health: goingConcern.Health, NonLife: goingConcern.NonLife));
        Years = provisions.Outlooks.Length == 0 ? 0 : provisions.Outlooks.Max(outlook => outlook.Years());
        (NetFlows, cover, bookOf) = (
            new double[Years],
            [new double[Years], new double[Years]],
            new int[provisions.Outlooks.Length]
        );
        var (found, grossFlows) = (new List<Book>(), new double[Years]);
        for (var s = 0; s < bookOf.Length; s++)
        {
            var (segment, outlook) = (at.Entity.Segments[s], provisions.Outlooks[s]);
            while (
                bookOf[s] < found.Count
                && (found[bookOf[s]].Line, found[bookOf[s]].Region) != (segment.Line, segment.Region)
            )
            {
                bookOf[s]++;
            }

            if (bookOf[s] == found.Count)
            {
                found.Add(new(segment.Line, segment.Region, Years));
            }

            found[bookOf[s]].Add(outlook);
            Flows.Add(grossFlows, outlook.Claims);
            Flows.Add(grossFlows, outlook.Cover);
            Flows.Add(cover[segment.Line.IsHealth() ? 1 : 0], outlook.CoverPremium);
            nextPremium[segment.Line.IsHealth() ? 1 : 0] += outlook.NextPremium;
        }

        books = [.. found];
        foreach (var book in books)
        {
            Flows.Add(NetFlows, book.Claims);
            Flows.Add(NetFlows, book.Cover);
            book.Value(at, Years);
        }

        if (provisions.Early != 0)
        {
            // The simplified methods follow what is left to pay once the premiums of 1 January are in.
            NetFlows[0] -= provisions.Early;
        }

        gross = Flows.RunOff(grossFlows, at.Curves.Basic, Years);
        recoverables = Array.ConvertAll(provisions.RecoverableFlows, flows =>
            Flows.RunOff(flows, at.Curves.Basic, Years)
        );
    }

    protected override int Years { get; }

    protected override double[] NetFlows { get; }

    /// <summary>
    /// Each segment's weight in the margin. A line weighs its Euler share of premium and reserve risk over the whole run-off;
    /// within the line, a segment weighs its net flows by how long they stay.
    /// </summary>
    public double[] Contributions()
    {
        Span<LineVolume> volumes = new LineVolume[books.Length];
        var (shares, ofBook, ofSegment, inBook) = (
            new double[books.Length],
            new double[books.Length],
            new double[bookOf.Length],
            new double[books.Length]
        );
        for (var k = 0; k < Years; k++)
        {
            var risk = PremiumReserveRisk.Allocate(At.LineRules, Volumes(k, volumes), shares);
            var slopes = Scr.Gradient(At.Rules, new(Health: risk.Health, NonLife: risk.NonLife));
            for (var b = 0; b < books.Length; b++)
            {
                ofBook[b] +=
                    shares[b]
                    * (books[b].Line.IsHealth() ? slopes.Health : slopes.NonLife)
                    * RiskMargin.Cost(At.Rules, k)
                    * At.Curves.Basic.Discount(k + 1);
            }
        }

        for (var s = 0; s < bookOf.Length; s++)
        {
            var outlook = provisions.Outlooks[s];
            var flows = (outlook with { Annuities = null }).NetFlows();
            inBook[bookOf[s]] += ofSegment[s] =
                Math.Max(0, Flows.TimeWeighted(flows, At.Curves.Basic))
                + Math.Max(0, Flows.At(outlook.CoverPremium, 0) / 2);
        }

        return [.. ofSegment.Select((weight, s) => weight > 0 ? ofBook[bookOf[s]] * weight / inBook[bookOf[s]] : 0)];
    }

    protected override ReferenceCharges Charges(int k, out double bscr)
    {
        var rules = At.Rules;
        var volumeRisk = PremiumReserveRisk.Charge(At.LineRules, Volumes(k, stackalloc LineVolume[books.Length]));
        var (nonLife, health) = (goingConcern.NonLifeParts, goingConcern.HealthParts);
        var charges = new ReferenceCharges(
            volumeRisk.NonLife,
            nonLife.Catastrophe * CoverShare(0, k),
            k == 0 ? nonLife.Lapse : 0,
            volumeRisk.Health,
            k == 0 ? health.Lapse : 0,
            health.Catastrophe * CoverShare(1, k)
        );

        // Mitigation by each reinsurer falls as underwriting risk does.
        var modules = charges.Modules(rules);
        var left = underwriting > 0 ? Scr.Basic(rules, modules) / underwriting : 0;
        Span<Type1Exposure> exposures = stackalloc Type1Exposure[recoverables.Length];
        for (var r = 0; r < exposures.Length; r++)
        {
            exposures[r] = new(
                r,
                provisions.DefaultProbabilities[r],
                At.Entity.Reinsurers[r].Loss(rules, recoverables[r][k], mitigation[r] * left)
            );
        }

        var onDefault = DefaultRisk.Charge(
            rules,
            DefaultRisk.Type1(rules, exposures).Charge,
            k == 0 ? closed.Receivables : 0
        );
        bscr = Scr.Basic(rules, modules with { Default = onDefault });
        return charges with
        {
            Default = onDefault,
            Operational = OperationalRisk.Charge(rules, new(Earned(k), Earned(k - 1), gross[k]), bscr),
        };
    }

    protected override ReferenceCharges Drivers(int k)
    {
        double Volume(bool health) =>
            books
                .Where(book => book.Line.IsHealth() == health)
                .Select(book => book.Volume(k))
                .Sum(volume => Math.Max(0, volume.Premium + volume.FuturePremium) + Math.Max(0, volume.Reserve));

        // A charge whose driver starts at nothing lasts one year.
        var once = k == 0 ? 1 : 0;
        double OrOnce(double driver, double opening) => opening > 0 ? driver : once;
        return new(
            Volume(health: false),
            CoverShare(0, k),
            once,
            Volume(health: true),
            once,
            CoverShare(1, k),
            Default: OrOnce(
                recoverables.Sum(values => Math.Max(0, values[k])),
                recoverables.Sum(values => Math.Max(0, values[0]))
            ),
            Operational: OrOnce(gross[k], gross[0])
        );
    }

    private double CoverShare(int module, int k) =>
        nextPremium[module] > 0 ? Math.Clamp(cover[module][k] / nextPremium[module], 0, 1) : 0;

    /// <summary>The gross premium earned in the year that ends k years on.</summary>
    private double Earned(int k) =>
        k > 0 ? cover[0][k - 1] + cover[1][k - 1]
        : k == 0 ? closed.Earned
        : At.PreviousEarnedPremium;

    private Span<LineVolume> Volumes(int k, Span<LineVolume> volumes)
    {
        for (var b = 0; b < books.Length; b++)
        {
            volumes[b] = books[b].Volume(k);
        }

        return volumes;
    }

    /// <summary>The net flows of one line in one region.</summary>
    private sealed class Book(LineOfBusiness line, Region region, int years)
    {
        private readonly double[] premium = new double[years];
        private List<double[][]>? unearned;
        private double[] claimsLeft = [];
        private double[] coverLeft = [];
        private double[] premiumLater = [];

        public LineOfBusiness Line => line;

        public Region Region => region;

        public double[] Claims { get; } = new double[years];

        public double[] Cover { get; } = new double[years];

        public void Add(Outlook outlook)
        {
            Flows.Add(Claims, outlook.Claims);
            Flows.Add(Cover, outlook.Cover);
            Flows.Add(premium, outlook.CoverPremium);
            if (outlook.Unearned.Length > 0)
            {
                (unearned ??= []).Add(outlook.Unearned);
            }

            foreach (var ceded in outlook.Ceded)
            {
                Flows.Add(Claims, ceded.Claims, -1);
                Flows.Add(Cover, ceded.Cover, -1);
                Flows.Add(premium, ceded.CoverPremium, -1);
            }
        }

        public void Value(YearEnd at, int length)
        {
            var curve = at.Curves.Basic;
            (claimsLeft, coverLeft, premiumLater) = (
                Flows.RunOff(Claims, curve, length),
                Flows.RunOff(Cover, curve, length),
                Flows.RunOff(premium, curve, length)
            );
            for (var k = 0; k < length; k++)
            {
                premiumLater[k] = premiumLater[k + 1] * curve.Discount(k + 1) / curve.Discount(k);
            }

            for (var s = 0; s < unearned?.Count; s++)
            {
                for (var k = 1; k <= unearned[s].Length; k++)
                {
                    coverLeft[k] -= Flows.RunOff(unearned[s][k - 1], curve, length)[k];
                }
            }
        }

        /// <summary>The premium provision becomes claims as its cover is earned.</summary>
        public LineVolume Volume(int k) =>
            new(line, region, premium[k], claimsLeft[k] + (k == 0 ? 0 : coverLeft[k]), 0, premiumLater[k]);
    }
}
