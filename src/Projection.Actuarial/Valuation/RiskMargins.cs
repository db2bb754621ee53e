using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// An entity's risk margin. Non-life obligations with their annuities go to one reference undertaking, and life
/// obligations to another, with no diversification between the two (Article 38(1)).
/// </summary>
/// <param name="Total">The computed or entered margin, with the difference from the filed one.</param>
/// <param name="Alignment">That difference.</param>
/// <param name="OnAnnuities">The part of the total that annuities cause.</param>
/// <param name="OnLife">The part of the total that life obligations cause.</param>
/// <param name="LifeRunOff">Null without life obligations.</param>
internal sealed record RiskMargins(
    double Total,
    double Alignment,
    double OnAnnuities,
    double OnLife,
    NonLifeRunOff NonLifeRunOff,
    LifeRunOff? LifeRunOff
)
{
    /// <inheritdoc cref="SimplifiableRunOff.LacksItsDriver"/>
    public bool LacksItsDriver { get; private init; }

    public static RiskMargins Value(
        ValuationPoint at,
        Provisions provisions,
        NonLifeRunOff nonLifeRunOff,
        LifeUnderwriting life,
        OpeningAlignment alignment
    )
    {
        // The reference undertaking has no volatility adjustment (Article 38(1)(j)).
        var annuities =
            at.Curves.Basic == at.Curves.Discounting
                ? life.Annuities
                : AnnuityRisk.Assess(provisions.Outlooks, at.Curves.Basic, at.Rules);
        var lifeRunOff = life.Book.Book.IsEmpty ? null : LifeRunOff.Build(life.Book.Book, provisions.Defaults);
        var onLife = lifeRunOff?.FullMargin(at.Curves.Basic) ?? 0;
        var annuityRunOff = new AnnuityRunOff(at, annuities);
        SimplifiableRunOff joint =
            annuities.Years == 0 ? nonLifeRunOff : new JointRunOff(at, nonLifeRunOff, annuityRunOff);
        var onNonLifeActivity = joint.Margin();
        var onAnnuities = annuities.Years == 0 ? 0 : onNonLifeActivity * ShareOfAnnuities(annuityRunOff, nonLifeRunOff);
        var computed = onNonLifeActivity + onLife;

        var chosen = at.Basis.Or(Input.RiskMargin, at.YearEnd, computed);
        var difference = Math.Max(-chosen, alignment.Difference(Input.FiledRiskMargin, at.YearEnd, chosen));
        var total = chosen + difference;
        double PartOf(double margin) => computed > 0 ? total * margin / computed : 0;

        return new(
            total,
            difference,
            PartOf(onAnnuities),
            at.Entity.WritesOnlyLife ? total : PartOf(onLife),
            nonLifeRunOff,
            lifeRunOff
        )
        {
            LacksItsDriver = joint.LacksItsDriver,
        };
    }

    public void WriteTo(FigureRow row)
    {
        row[Figure.RiskMargin] = Total;
        row[Figure.RiskMarginAlignment] = Alignment;
        row[Figure.AnnuityRiskMargin] = OnAnnuities;
        row[Figure.LifeRiskMargin] = OnLife;
    }

    /// <summary>The two share their joint margin as they would have margins apart.</summary>
    private static double ShareOfAnnuities(AnnuityRunOff annuities, NonLifeRunOff nonLife)
    {
        var alone = annuities.Margin();
        return alone > 0 ? alone / (alone + nonLife.Margin()) : 0;
    }
}
