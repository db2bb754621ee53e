namespace Projection.Actuarial.Business.Loans;

/// <summary>Why a policy cannot be projected.</summary>
/// <param name="Column">The name of the value at fault in a policy file.</param>
internal sealed record PolicyFault(string Column, string Cause, string Mend);

/// <summary>The rules that every policy must meet.</summary>
internal static class PolicyCheck
{
    private const double Largest = 1e15;

    public static IEnumerable<PolicyFault> Faults(LoanPolicy policy) =>
        Enumerable.Concat(OfBorrower(policy), OfLoan(policy.Loan));

    private static IEnumerable<PolicyFault> OfBorrower(LoanPolicy policy)
    {
        foreach (
            var (column, value, most) in new[]
            {
                ("count", policy.Count, Largest),
                ("age", policy.Age, LoanPolicy.OldestAge),
                ("elapsed_months", policy.ElapsedMonths, 1200),
                ("mortality_loading", policy.MortalityLoading, 20),
                ("death_tariff_factor", policy.DeathTariffFactor, 100),
                ("disability_tariff_factor", policy.DisabilityTariffFactor, 100),
                ("deductible_days", policy.DeductibleDays, 1095),
                ("disabled_months", policy.DisabledMonths ?? 0, Loan.LongestTerm),
                ("capital", policy.Loan.Capital, Largest),
                ("residual_value", policy.Loan.ResidualValue, Largest),
            }
        )
        {
            if (!(value >= 0 && value <= most))
            {
                yield return new(
                    column,
                    $"{column} is {value}",
                    value < 0 ? "Give zero or more" : $"Give at most {most}"
                );
            }
        }

        if (!(policy.InsuredShare is > 0 and <= 1))
        {
            yield return new(
                "insured_share",
                $"insured_share is {policy.InsuredShare}",
                "Give a share above 0 and at most 1, such as 0.5 or 50%"
            );
        }

        if (
            !policy.Has(
                PolicyTraits.DeathCover
                    | PolicyTraits.AccidentalCover
                    | PolicyTraits.DisabilityCover
                    | PolicyTraits.UnemploymentCover
            )
        )
        {
            yield return new("death_cover", "The policy has no cover", "Say yes to one of them, or remove the row");
        }

        if (policy.DisabledMonths is not null && !policy.Has(PolicyTraits.DisabilityCover))
        {
            yield return new(
                "disabled_months",
                "A claim is open on a policy with no disability cover",
                "Leave disabled_months empty, or say yes to disability_cover"
            );
        }

        if (policy.Has(PolicyTraits.NewBusiness) && (policy.ElapsedMonths > 0 || policy.DisabledMonths is not null))
        {
            yield return new(
                "new_business",
                "A row of new business has a past",
                "Give 0 for elapsed_months, and leave disabled_months empty"
            );
        }
    }

    private static IEnumerable<PolicyFault> OfLoan(Loan loan)
    {
        if (!(loan.Rate is >= 0 and < 1))
        {
            yield return new(
                "rate",
                $"rate is {loan.Rate}",
                "Give a yearly rate from 0 to below 1, such as 0.035 or 3.5%"
            );
        }

        if (loan.ResidualValue > loan.Capital && loan.Capital >= 0)
        {
            yield return new(
                "residual_value",
                $"residual_value is {loan.ResidualValue}, more than the capital of {loan.Capital}",
                "Give at most the capital"
            );
        }

        if (loan.Type != LoanType.Annuity && (loan.DeferredPayments != 0 || loan.ResidualValue != 0))
        {
            yield return new(
                loan.DeferredPayments != 0 ? "deferred_payments" : "residual_value",
                "Only an annuity has a deferral or a residual value",
                "Give 0, or change loan_type"
            );
        }

        if (loan.TermMonths is < 1 or > Loan.LongestTerm)
        {
            yield return new(
                "term_months",
                $"term_months is {loan.TermMonths}",
                $"Give 1 to {Loan.LongestTerm} months"
            );
        }
        else if (loan.PaymentsPerYear is not (1 or 2 or 4 or 12))
        {
            yield return new("payments_per_year", $"payments_per_year is {loan.PaymentsPerYear}", "Give 1, 2, 4 or 12");
        }
        else if (loan.TermMonths * loan.PaymentsPerYear % 12 != 0)
        {
            yield return new(
                "term_months",
                $"A term of {loan.TermMonths} months is not a whole number of payments at {loan.PaymentsPerYear} a year",
                $"Give a multiple of {12 / loan.PaymentsPerYear}"
            );
        }
        else if (loan.DeferredPayments < 0 || loan.DeferredPayments >= loan.Payments)
        {
            yield return new(
                "deferred_payments",
                $"deferred_payments is {loan.DeferredPayments}, and the loan has {loan.Payments} payments",
                $"Give 0 to {loan.Payments - 1}"
            );
        }
    }
}
