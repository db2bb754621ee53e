namespace Projection.Actuarial.Assets;

/// <summary>Prices debt that amortises or pays a floating rate, date by date.</summary>
internal static class Instalments
{
    /// <summary>
    /// Floating interest is paid at each year end on the year's mean principal. Its risk-free part is counted with the
    /// redemption, so that the coupon is the margin alone.
    /// </summary>
    /// <param name="curve">The discount factors that give the forward rates.</param>
    /// <param name="weights">What a payment at each year end is multiplied by, before the spread.</param>
    public static Legs Value(ReadOnlySpan<double> curve, ReadOnlySpan<double> weights, double q, in Schedule schedule)
    {
        var yearLeft = 1 - schedule.First;
        var coupons = 0.0;
        var redemption = 0.0;
        var outstanding = 1.0;
        var power = 1.0;
        for (var year = 1; year <= schedule.Payments; year++)
        {
            var atStart = weights[year - 1] * power;
            power *= q;
            var atEnd = weights[year] * power;
            var onDate = (yearLeft * atStart) + (schedule.First * atEnd);
            var repaid = outstanding * ShareRepaid(schedule.IsAmortising, datesLeft: schedule.Payments - year + 1);
            redemption += repaid * onDate;
            if (schedule.IsFloating)
            {
                var meanPrincipal = outstanding - (yearLeft * repaid);
                var forwardRate = (curve[year - 1] / curve[year]) - 1;
                coupons += meanPrincipal * atEnd;
                redemption += meanPrincipal * forwardRate * atEnd;
            }
            else
            {
                coupons += outstanding * (year == 1 ? schedule.FirstCouponShare : 1) * onDate;
            }

            outstanding -= repaid;
        }

        return new(coupons, redemption);
    }

    /// <summary>The share of the outstanding principal that the next date repays.</summary>
    public static double ShareRepaid(bool isAmortising, int datesLeft) =>
        isAmortising || datesLeft == 1 ? 1.0 / datesLeft : 0;
}
