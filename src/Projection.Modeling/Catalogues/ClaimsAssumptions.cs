using Projection.Actuarial.Plan;
using Projection.Actuarial.Reserving;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Catalogues;

/// <summary>What drives claims, annuities and their reserves.</summary>
internal static class ClaimsAssumptions
{
    public static Assumption[] Declare() =>
        [
            Rate(
                    Input.LossRatio,
                    "Ultimate cost of attritional claims over earned premium; of all claims if they are not split by type."
                )
                .Is(AssumptionTrait.PlainDriver)
                .Within(0, 10),
            Rate(Input.LargeLossRatio, "Ultimate cost of large claims over earned premium.")
                .Is(AssumptionTrait.PlainDriver)
                .Within(0, 10)
                .Or(0),
            Rate(Input.WeatherLossRatio, "Ultimate cost of weather claims over earned premium.")
                .Is(AssumptionTrait.PlainDriver)
                .Within(0, 10)
                .Or(0),
            Entered(
                Input.AttritionalClaims,
                "Ultimate cost of the attritional claims of the year, in place of their ratio."
            ),
            Entered(Input.LargeClaims, "Ultimate cost of the large claims of the year, in place of their ratio."),
            Entered(Input.WeatherClaims, "Ultimate cost of the weather claims of the year, in place of their ratio."),
            Pattern(
                    Input.Pattern,
                    "Share of attritional claims paid in each development year; the first is the accident year."
                )
                .Required(),
            Pattern(Input.LargePattern, "Payment pattern of large claims.").Or(Input.Pattern),
            Pattern(Input.WeatherPattern, "Payment pattern of weather claims.").Or(Input.Pattern),
            Pattern(Input.PastPattern, "Payment pattern of the attritional claims of closed accident years.")
                .Or(Input.Pattern),
            Pattern(Input.LargePastPattern, "Payment pattern of the large claims of closed accident years.")
                .Or(Input.LargePattern),
            Pattern(Input.WeatherPastPattern, "Payment pattern of the weather claims of closed accident years.")
                .Or(Input.WeatherPattern),
            Number(
                    Input.CurrentPatternYears,
                    "How many of the latest closed accident years are paid by the current patterns, not the past ones. Rolling forward sets it."
                )
                .Within(0, 150),
            ByAccidentYear(
                    Input.OpeningReserves,
                    "Outstanding attritional claims at the valuation date, without handling expenses."
                )
                .Or("none"),
            ByAccidentYear(Input.LargeOpeningReserves, "Outstanding large claims at the valuation date."),
            ByAccidentYear(Input.WeatherOpeningReserves, "Outstanding weather claims at the valuation date."),
            Opening(
                Input.OpeningOutstandingClaims,
                "Outstanding claims as booked, if they differ from the opening reserves. The difference emerges in the first plan year."
            ),
            Text(
                Input.Triangle,
                "A paid triangle of the model, whose chain ladder gives the pattern and opening reserves that the segment does not state itself."
            ),
            Choice<FactorAverage>(
                    Input.TriangleAverage,
                    "How the triangle's link ratios are averaged; by volume unless stated."
                )
                .Is(AssumptionTrait.TriangleOption),
            Number(Input.TriangleWindow, "How many of each step's latest link ratios are used; all unless stated.")
                .Is(AssumptionTrait.TriangleOption)
                .Within(1, 1000),
            Choice<Pooling>(
                    Input.TrianglePooling,
                    "Estimates reserves on the sum of the triangles whose names differ only after their last /, and allocates them in this way."
                )
                .Is(AssumptionTrait.TriangleOption),
            Number(Input.TriangleTailFactor, "A factor from the triangle's last age to ultimate.")
                .Is(AssumptionTrait.TriangleOption)
                .Within(0.1, 10),
            Choice<TailCurve>(Input.TriangleTailCurve, "A curve that extends the triangle's factors past its last age.")
                .Is(AssumptionTrait.TriangleOption),
            Growth(
                    Input.RunOffGain,
                    "Share of the reserves of earlier accident years released at the start of the year. A negative value strengthens them."
                )
                .Is(AssumptionTrait.PlainDriver)
                .Within(-5, 1)
                .Or(0),
            Growth(Input.Inflation, "Claims inflation. On an entity, the inflation that its index-linked bonds earn.")
                .Is(AssumptionTrait.PlainDriver)
                .Within(-0.5, 1)
                .Or(0)
                .ScopedTo(Scope.Segment | Scope.Entity),
            Growth(
                    Input.PricedInflation,
                    "Inflation already held in reserves, loss ratios and patterns. Only departures from it revalue claims."
                )
                .Within(-0.5, 1)
                .Or("the inflation of the central scenario"),
            Choice<ReserveBasis>(Input.ReserveBasis, "Whether statutory reserves anticipate future inflation.")
                .OrChoice(ReserveBasis.Nominal),
            Choice<IndexBase>(Input.IndexBase, "The year at whose prices a loss ratio is stated.")
                .OrChoice(IndexBase.AccidentYear),
            Rate(
                    Input.ExpenseIndexation,
                    "Share of unpriced inflation that administration expenses, entered handling expenses and cover-year expenses follow."
                )
                .Or(0),
            Rate(Input.AnnuityIndexation, "Share of unpriced inflation that annuities in payment follow.").Or(0),
            Number(Input.LossRatioGap, "Statutory less best-estimate loss ratio: the prudence of the reserves.")
                .AsRate(-1, 1)
                .Or(0),
            Entered(
                    Input.ClaimPayments,
                    "Claims paid. The year's scheduled payments are scaled to it, and reserves stay as they are."
                )
                .OneOff(),
            Entered(Input.OutstandingClaims, "Closing outstanding claims. All later payments are scaled to it.")
                .OneOff(),
            Opening(Input.OpeningHandlingReserve, "Claims-handling reserve at the valuation date.").Or(0),
            Rate(Input.HandlingReserveRate, "Claims-handling reserve over outstanding claims.").Or(Input.HandlingRate),
            Entered(Input.HandlingReserve, "Closing claims-handling reserve, in place of its rate."),
            Opening(Input.OpeningAnnuityReserve, "Statutory reserve of annuities in payment at the valuation date.")
                .Or(0),
            Opening(Input.OpeningAnnuityPayments, "Annuities paid in the last closed year.").Or(0),
            Growth(Input.AnnuityGrowth, "Growth of annuity payments and of their reserve.")
                .Or("the growth of written premium, but the reserve falls by no more than is paid"),
            Growth(Input.AnnuitantGrowth, "Further growth of the annuity reserve.").Or(0),
            Entered(Input.AnnuityPayments, "Annuities paid, in place of their growth."),
            Entered(Input.AnnuityReserve, "Closing annuity reserve, in place of its growth."),
            Number(Input.AnnuityDuration, "Expected number of yearly payments left on the annuities in payment.")
                .Within(0.5, 45)
                .Or("annuity reserve / annuity payments"),
            Coefficients(
                    Input.AnnuitySurvival,
                    "Share of the year's annuity payments still paid 1, 2, … years later, in place of the duration."
                )
                .Within(0, 1),
            Rate(Input.AnnuityExpenseRate, "Cost of managing annuities over annuity payments.").Or(0),
            Number(
                    Input.AnnuityRevisableShare,
                    "Share of annuities whose amount a court or the state of health can revise."
                )
                .AsRate(0, 1)
                .Or(1),
        ];
}
