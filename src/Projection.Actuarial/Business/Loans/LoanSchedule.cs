using System.Runtime.Intrinsics;

namespace Projection.Actuarial.Business.Loans;

/// <summary>The insured balances and benefits of one policy after another, by month from the valuation date.</summary>
internal sealed class LoanSchedule
{
    private const int Width = 8;

    /// <summary>
    /// Item <see cref="Width"/> + k is the balance after k payments: the last vector may start before the first
    /// payment.
    /// </summary>
    private readonly double[] byPayment = new double[Loan.LongestTerm + 1 + Width];
    private readonly double[] byMonth = new double[Loan.LongestTerm + 1];
    private readonly double[] benefits = new double[Loan.LongestTerm + 1];
    private double level;

    /// <summary>Item n is the insured balance after month n, until the month before the last.</summary>
    public ReadOnlySpan<double> Balances(in LoanPolicy policy)
    {
        var loan = policy.Loan;
        var share = policy.InsuredShare;
        var elapsed = (int)policy.ElapsedMonths;
        var payments = loan.Payments;
        var first = elapsed * loan.PaymentsPerYear / 12;
        level =
            share
            * loan.Type switch
            {
                LoanType.Annuity => loan.LevelPayment,
                LoanType.ConstantAmortisation => loan.Capital / payments,
                _ => 0,
            };
        var discount = loan.Type == LoanType.Annuity ? 1 / (1 + loan.PeriodRate) : 1;
        var last =
            share
            * loan.Type switch
            {
                LoanType.Annuity => loan.ResidualValue,
                LoanType.ConstantAmortisation => 0,
                _ => loan.Capital,
            };

        // Backwards from maturity, where errors shrink: a balance is the next one and its payment, discounted. Eight
        // steps at once are one step of the same form.
        var balance = last;
        var power = 1.0;
        var annuity = 0.0;
        for (var k = 1; k <= Width; k++)
        {
            power *= discount;
            annuity = (annuity + 1) * discount;
            byPayment[Width + payments - k] = balance = (balance + level) * discount;
        }

        var block = Vector512.Create<double>(byPayment.AsSpan(payments, Width));
        for (var start = payments - Width; start + Width > first + Width; start -= Width)
        {
            block = (block * power) + Vector512.Create(level * annuity);
            block.CopyTo(byPayment.AsSpan(start, Width));
        }

        if (loan.Type == LoanType.Annuity && loan.DeferredPayments >= first)
        {
            byPayment.AsSpan(Width + first, loan.DeferredPayments - first + 1).Fill(share * loan.Capital);
        }

        if (loan.PaymentsPerYear == 12)
        {
            return byPayment.AsSpan(Width + elapsed, policy.RemainingMonths);
        }

        for (var n = 0; n < policy.RemainingMonths; n++)
        {
            byMonth[n] = byPayment[Width + ((elapsed + n) * loan.PaymentsPerYear / 12)];
        }

        return byMonth.AsSpan(0, policy.RemainingMonths);
    }

    /// <summary>
    /// Item n, from 1, is the insured instalment of month n. It follows <see cref="Balances"/> of the same policy.
    /// </summary>
    public ReadOnlySpan<double> Benefits(in LoanPolicy policy)
    {
        var loan = policy.Loan;
        var perMonth = policy.Loan.PaymentsPerYear / 12.0;
        var rate = policy.Loan.PeriodRate;
        for (var n = 1; n <= policy.RemainingMonths; n++)
        {
            var made = (policy.ElapsedMonths + n - 1) * loan.PaymentsPerYear / 12;
            var instalment = loan.Type switch
            {
                not LoanType.Annuity => level + (rate * byPayment[Width + made]),
                _ when made < loan.DeferredPayments => rate * byPayment[Width + made],
                _ => level,
            };
            benefits[n] = perMonth * instalment;
        }

        return benefits.AsSpan(0, policy.RemainingMonths + 1);
    }
}
