namespace Projection.Actuarial.Ifrs17;

/// <summary>Collects what keeps a group from being measured.</summary>
internal sealed class GroupCheck
{
    public const double LargestAmount = 1e18;

    /// <summary>A century of monthly closings.</summary>
    public const int MostPeriods = 1200;

    private const double PatternTolerance = 0.001 + 1e-12;

    public List<Refusal> Refusals { get; } = [];

    public static List<Refusal> FindRefusals(ContractGroup group)
    {
        var check = new GroupCheck();
        var hasDates = check.Dates(group.Calendar, group.CoverageEnd, group.ContractMonths);
        if (!(group.Premium is > 0 and <= LargestAmount))
        {
            check.Refuse("premium", $"is {group.Premium}", "State the ultimate premium, above 0 and below 1e18");
        }

        check.Amount("acquisition_costs", group.AcquisitionCosts);
        check.Ratio("loss_ratio", group.LossRatio);
        check.Ratio("expense_ratio", group.ExpenseRatio);
        check.Ratio("ra_rate", group.RaRate);
        check.Ratio("ra_rate_lic", group.RaRateLic);
        check.Rates("rates", group.Rates);
        check.Pattern("received_pattern", group.ReceivedPattern);
        check.Pattern("earned_pattern", group.EarnedPattern);
        check.Pattern("claim_pattern", group.ClaimPattern, signed: true);
        if (hasDates)
        {
            check.SpansCover("earned_pattern", group.EarnedPattern, group);
            check.Units(group);
        }

        return check.Refusals;
    }

    public void Refuse(string field, string cause, string mend) => Refusals.Add(new(field, cause, mend));

    public void Amount(string field, double? value)
    {
        if (value is not (null or (>= 0 and <= LargestAmount)))
        {
            Refuse(field, $"is {value}", "State an amount of zero or more, below 1e18");
        }
    }

    public void Ratio(string field, double? value, double least = 0, double most = 10)
    {
        if (value is { } ratio && !(ratio >= least && ratio <= most))
        {
            Refuse(
                field,
                $"is {ratio:G10}",
                $"State a fraction from {least} to {most}, or a percentage with its % sign"
            );
        }
    }

    public void Rates(string field, double[] rates)
    {
        if (rates.Length == 0)
        {
            Refuse(field, "is empty", "State an annual rate for each period; the last one repeats");
        }
        else if (Array.FindIndex(rates, rate => !(rate is > -1 and <= 10)) is >= 0 and var k)
        {
            Refuse(
                field,
                $"holds {rates[k]:G10} for period {k + 1}",
                "State rates above -1, as fractions or with their % sign"
            );
        }
    }

    public void Pattern(string field, double[] pattern, bool signed = false)
    {
        if (pattern.Length > MostPeriods)
        {
            Refuse(field, $"has {pattern.Length} shares", $"State at most {MostPeriods}");
        }
        else if (Array.FindIndex(pattern, share => share < (signed ? -10 : 0)) is >= 0 and var k)
        {
            Refuse(field, $"holds the negative share {pattern[k]} for period {k + 1}", "State shares of zero or more");
        }
        else if (!(Math.Abs(pattern.After(0) - 1) <= PatternTolerance))
        {
            Refuse(
                field,
                $"adds to {pattern.After(0):G6}, not 1",
                "State the share of each period, not cumulative shares, adding to 1 within 0.001"
            );
        }
    }

    public bool Dates(ReportingCalendar calendar, DateOnly coverageEnd, int? contractMonths = null)
    {
        var before = Refusals.Count;
        var inception = calendar.Inception;
        if (inception.Year is < 1900 or > 2400)
        {
            Refuse("inception", $"is {inception:O}", "State a date from 1900 to 2400");
            return false;
        }

        if (calendar.ClosingsPerYear < 1 || 12 % calendar.ClosingsPerYear != 0)
        {
            Refuse("closings_per_year", $"is {calendar.ClosingsPerYear}", "State 1, 2, 3, 4, 6 or 12");
        }

        if (calendar.FirstClosing <= inception || calendar.FirstClosing > inception.AddYears(2))
        {
            Refuse(
                "first_closing",
                $"is {calendar.FirstClosing:O}, and inception is {inception:O}",
                "State the first closing after inception, within two years of it"
            );
        }

        if (coverageEnd <= inception || coverageEnd > inception.AddYears(99))
        {
            Refuse(
                "coverage_end",
                $"is {coverageEnd:O}, and inception is {inception:O}",
                "State a date after inception, within 99 years of it"
            );
        }
        else if (contractMonths is < 1 or > MostPeriods)
        {
            Refuse("contract_months", $"is {contractMonths}", "State the months that the longest contract covers");
        }
        else if (contractMonths is { } months && coverageEnd > inception.AddMonths(12 + months))
        {
            Refuse(
                "contract_months",
                $"is {months}, so cover that ends on {coverageEnd:O} starts more than a year after inception",
                "Split the group into annual cohorts (IFRS 17.22)"
            );
        }

        return Refusals.Count == before;
    }

    private void SpansCover(string field, double[] series, ContractGroup group)
    {
        var periods = group.CoverPeriods;
        var listed =
            series.Length < group.CoverPeriods ? series.Length : Array.FindLastIndex(series, share => share != 0) + 1;
        if (series.Length < periods || listed > periods)
        {
            Refuse(
                field,
                $"ends in period {listed}, but coverage_end ({group.CoverageEnd:O}) falls in period {periods}, which closes on {group.Calendar.Closing(periods):O}",
                $"State one value for each of the {periods} periods, or mend the dates"
            );
        }
    }

    private void Units(ContractGroup group)
    {
        var units = group.CoverageUnits;
        if (group.CsmUnits != UnitBasis.Stated && group.PaaUnits != UnitBasis.Stated)
        {
            if (units.Length > 0)
            {
                Refuse("coverage_units", "is stated but not used", "Set csm_units or paa_units to stated");
            }
        }
        else if (Array.Exists(units, unit => !(unit is >= 0 and <= LargestAmount)) || units.After(0) == 0)
        {
            Refuse(
                "coverage_units",
                units.Length == 0 ? "is missing" : "holds a negative value, or only zeros",
                "State the units provided in each period of cover"
            );
        }
        else
        {
            SpansCover("coverage_units", units, group);
        }
    }
}
