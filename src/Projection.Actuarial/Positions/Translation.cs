using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Positions;

/// <summary>
/// Translates a position that was projected at opening exchange rates. Rates move at year ends, so a year's flows take
/// its opening rate, and its closing provisions the new one.
/// </summary>
internal static class Translation
{
    private static readonly Figure[] Balances =
    [
        Upr,
        OutstandingClaims,
        HandlingReserve,
        AnnuityReserve,
        Urr,
        ConstructionReserve,
        EqualisationReserve,
        OtherProvisions,
        GrossProvisions,
        DeferredAcquisitionCosts,
        CededProvisions,
    ];

    public static SegmentPosition Apply(SegmentPosition position, CurrencyMix mix) =>
        position with
        {
            Accounts = Accounts(position.Accounts, mix),
            Outlooks = [.. position.Outlooks.Select((outlook, yearEnd) => Times(outlook, mix.Level(yearEnd)))],
            YearsOn = [.. position.YearsOn.Select((year, opening) => Times(year, mix.Level(opening)))],
        };

    /// <summary>The opening position alone, after an instant move of its currencies.</summary>
    public static SegmentPosition AtOnce(SegmentPosition position, double level)
    {
        // Lapse risk sets the unearned premium against the best estimate.
        var accounts = position.Accounts.Take(position.Accounts.Years);
        accounts.Year(0)[Upr] *= level;
        return position with
        {
            Accounts = accounts,
            Outlooks = [Times(position.OutlookAt(YearEnd.ValuationDate), level)],
        };
    }

    private static Figures Accounts(Figures atOpeningRates, CurrencyMix mix)
    {
        var accounts = atOpeningRates.Take(atOpeningRates.Years);
        for (var year = 1; year < accounts.Years; year++)
        {
            var now = accounts.Year(year);
            for (var figure = WrittenPremium; figure <= InsuranceCashFlow; figure++)
            {
                now[figure] *= mix.Level(Balances.Contains(figure) ? year : year - 1);
            }

            AddExchangeDifferences(atOpeningRates.Year(year), mix.Level(year) - mix.Level(year - 1), now);
        }

        return accounts;
    }

    /// <summary>The change in each provision includes its exchange difference.</summary>
    private static void AddExchangeDifferences(FigureRow atOpeningRates, double move, FigureRow now)
    {
        var onUnearned = move * atOpeningRates[Upr];
        var onClaims = move * (atOpeningRates[OutstandingClaims] + atOpeningRates[HandlingReserve]);
        var onProvisions = move * atOpeningRates[GrossProvisions];
        var onDeferredCosts = move * atOpeningRates[DeferredAcquisitionCosts];
        var onCeded = move * atOpeningRates[CededProvisions];
        now[EarnedPremium] -= onUnearned;
        now[NetEarnedPremium] -= onUnearned;
        now[ClaimsIncurred] += onClaims;
        now[ChangeInOtherProvisions] += onProvisions - onUnearned - onClaims;
        now[ChangeInDeferredCosts] += onDeferredCosts;
        now[CededClaims] += onCeded;
        now[ReinsuranceBalance] += onCeded;
        now[UnderwritingResult] += onCeded + onDeferredCosts - onProvisions;
    }

    private static YearOn Times(YearOn year, double level) =>
        new(Times(year.Experienced, level), Times(year.Carried, level), level * year.OutsideCash);

    private static Outlook Times(Outlook outlook, double level) =>
        level == 1
            ? outlook
            : new(
                Array.ConvertAll(outlook.Obligations, obligation => Times(obligation, level)),
                level * outlook.Exposure
            );

    private static Obligation Times(Obligation obligation, double level) =>
        obligation switch
        {
            AnnuityObligation annuities => annuities with
            {
                Current = level * annuities.Current,
                Payments = Times(annuities.Payments, level),
            },
            NonLifeObligation nonLife => nonLife with
            {
                Claims = Times(nonLife.Claims, level),
                Cover = Times(nonLife.Cover, level),
                CoverPremium = Times(nonLife.CoverPremium, level),
                Ceded = Array.ConvertAll(nonLife.Ceded, ceded => Times(ceded, level)),
                NextPremium = level * nonLife.NextPremium,
                NewContracts = new(
                    level * nonLife.NewContracts.Yearly,
                    level * nonLife.NewContracts.LongerAfterNextYear,
                    level * nonLife.NewContracts.LongerAfterFirstYear
                ),
                Early = level * nonLife.Early,
                Unearned = Array.ConvertAll(nonLife.Unearned, flows => Times(flows, level)),
                NewBusinessMargins = Times(nonLife.NewBusinessMargins, level),
            },
            _ => throw new NotSupportedException($"A {obligation.GetType().Name} cannot be translated."),
        };

    private static CededOutlook Times(CededOutlook ceded, double level) =>
        ceded with
        {
            Claims = Times(ceded.Claims, level),
            Cover = Times(ceded.Cover, level),
            CoverPremium = Times(ceded.CoverPremium, level),
            LastPremium = level * ceded.LastPremium,
            NextPremium = level * ceded.NextPremium,
            Early = level * ceded.Early,
            FromAdverseCover = level * ceded.FromAdverseCover,
            Prepaid = level * ceded.Prepaid,
        };

    private static double[] Times(double[] flows, double level) => Array.ConvertAll(flows, flow => level * flow);
}
