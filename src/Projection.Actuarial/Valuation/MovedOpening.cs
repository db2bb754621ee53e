using Projection.Actuarial.Assets;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>An instant move as it strikes one entity.</summary>
/// <param name="Currency">The entity's.</param>
/// <param name="CatastropheLoss">Net of reinsurance. It is owed at once.</param>
/// <param name="LossOnLoans">What its loans to other entities lose on exchange.</param>
internal sealed record MovedOpening(InstantMove Move, string Currency, double CatastropheLoss, double LossOnLoans)
{
    /// <summary>What the entity's currency is worth in euros, over what it was worth before.</summary>
    public double GrowthInEuros => Move.GrowthOf(Currency, Currencies.Euro);

    /// <summary>
    /// The entity at the valuation date alone, after a move. It keeps what was calibrated before, so no filed figure
    /// cancels the move.
    /// </summary>
    /// <param name="before">Its figures without the move.</param>
    /// <param name="currencies">That of each entity of the model.</param>
    public static EntitySetup Apply(
        InstantMove move,
        EntitySetup entity,
        Figures before,
        OpeningCalibration calibration,
        string[] currencies
    )
    {
        var own = entity.Links.Currency;
        var links = MovedLinks(move, entity.Links);
        var catastropheLoss = move.Catastrophe * before[Figure.ScrNonLifeCatastrophe, YearEnd.ValuationDate];
        var lossOnLoans = Lent(entity.Links) - Lent(links);
        return entity with
        {
            Regimes = entity.Regimes[..1],
            Allocates = false,
            Planned = calibration,
            Moved = new(move, own, catastropheLoss, lossOnLoans),
            Links = links,
            Segments = Array.ConvertAll(entity.Segments, segment =>
                MovedSegment(move, Translated(move, segment, entity), own)
            ),
            Reinsurers = Array.ConvertAll(entity.Reinsurers, reinsurer =>
                reinsurer with
                {
                    Rating = reinsurer.Rating.Lowered(move.ReinsurerDowngrade),
                }
            ),
            Cedants = entity.Cedants is { } cedants ? MovedCedants(move, cedants, currencies) : null,
        };
    }

    /// <summary>Holdings in other entities and loans to them, at the moved exchange rates.</summary>
    public static GroupLinks MovedLinks(InstantMove move, GroupLinks links) =>
        links with
        {
            Subsidiaries = Array.ConvertAll(links.Subsidiaries, held =>
                held with
                {
                    Rates = move.Moved(held.Rates, held.Currency, links.Currency),
                }
            ),
            Lendings = Array.ConvertAll(links.Lendings, loan =>
                loan with
                {
                    Rates = move.Moved(loan.Rates, loan.Currency, links.Currency),
                }
            ),
        };

    /// <summary>Reprices the investments, and books the losses that no revaluation shows.</summary>
    public void Strike(AssetProjection assets, RuleSet rules, FigureRow opening)
    {
        assets.MoveAtOnce(
            new()
            {
                RateShift = Move.Rates,
                CorporateSpreadChange = Move.CorporateSpreads,
                GovernmentSpreadChange = Move.GovernmentSpreads,
                EquityShock = Move.Equities,
                PropertyShock = Move.Property,
                Downgrade = Move.Downgrade,
                CurrencyChanges = [.. assets.HeldCurrencies.Select(held => Move.GrowthOf(held, Currency) - 1)],
            },
            rules
        );
        opening[Figure.Payables] += CatastropheLoss;
        opening[Figure.Equity] -= CatastropheLoss + LossOnLoans;
        opening[Figure.TaxLosses] += CatastropheLoss + LossOnLoans;
    }

    /// <summary>The index moves with equities, and its average does not. Null if they stay as they are.</summary>
    public double? SymmetricAdjustment(EquityIndex index, RuleSet rules) =>
        Move.Equities == 0 ? null : index.SymmetricAdjustmentAfter(Move.Equities, rules);

    private static double Lent(GroupLinks links) => links.Lendings.Sum(loan => loan.Value(YearEnd.ValuationDate));

    private static Cedants MovedCedants(InstantMove move, Cedants cedants, string[] currencies)
    {
        double GrowthOf(Place place) => move.GrowthOf(currencies[place.Entity], currencies[cedants.Own]);

        var routes = cedants.Routes;
        var exposures = cedants
            .Exposures[YearEnd.ValuationDate]
            .Zip(routes.Segments.Skip(routes.Borne), (exposure, place) =>
                (exposure.Growth, exposure.Move * GrowthOf(place))
            );
        var treaties = cedants.Treaties.Zip(routes.Treaties, (treaty, route) =>
            (treaty.Treaty, Times(treaty.Rates, GrowthOf(route.Treaty)))
        );
        return cedants with
        {
            Exposures =
            [
                [.. exposures],
            ],
            Treaties = [.. treaties],
        };
    }

    private static EntitySegment Translated(InstantMove move, EntitySegment segment, EntitySetup entity)
    {
        if (segment.Currencies is not { } before)
        {
            return segment;
        }

        double GrowthOf(CurrencyShare part) =>
            move.GrowthOf(entity.Assets.Index.Currencies[part.Currency], entity.Links.Currency);

        var mix = new CurrencyMix(Array.ConvertAll(before.Shares, part => part with { Levels = [GrowthOf(part)] }));
        return segment with { Currencies = mix, Position = Translation.AtOnce(segment.Position, mix.Level(0)) };
    }

    private static EntitySegment MovedSegment(InstantMove move, EntitySegment segment, string currency)
    {
        var onCover = move.GrowthOf(segment.ForeignCurrency ?? currency, currency);
        var onClaims = onCover * (1 + move.Reserves);
        var outlook = segment.Position.OutlookAt(YearEnd.ValuationDate);
        Obligation[] obligations =
        [
            .. outlook.Obligations.Select(owed =>
                owed is NonLifeObligation nonLife ? Scaled(nonLife, onClaims, onCover) : owed
            ),
        ];
        return segment with { Position = segment.Position with { Outlooks = [new(obligations, outlook.Exposure)] } };
    }

    private static NonLifeObligation Scaled(NonLifeObligation owed, double onClaims, double onCover)
    {
        CededOutlook ScaledCession(CededOutlook ceded) =>
            ceded with
            {
                Claims = Times(ceded.Claims, onClaims),
                FromAdverseCover = ceded.FromAdverseCover * onClaims,
                Cover = Times(ceded.Cover, onCover),
                Early = ceded.Early * onCover,
            };

        return owed with
        {
            Claims = Times(owed.Claims, onClaims),
            Cover = Times(owed.Cover, onCover),
            Early = owed.Early * onCover,
            Unearned = Array.ConvertAll(owed.Unearned, flows => Times(flows, onCover)),
            Ceded = Array.ConvertAll(owed.Ceded, ScaledCession),
            Inward = owed.Inward is { } inward ? inward with { Flows = ScaledCession(inward.Flows) } : null,
        };
    }

    private static double[] Times(double[] amounts, double factor) =>
        Array.ConvertAll(amounts, amount => amount * factor);
}
