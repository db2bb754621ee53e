using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Faults;

namespace Projection.Engine.Importing;

/// <summary>An amount of a filing, in thousands, with the cells that give it.</summary>
internal readonly record struct Cited(string Cells, double Amount);

/// <summary>Warns where a filing contradicts itself.</summary>
internal static class FilingChecks
{
    private const double Tolerance = 0.001;

    /// <summary>In thousands: published figures are rounded to them, and so are the terms of their sums.</summary>
    private const double Rounding = 2;

    /// <summary>Whether two amounts agree. If not, it warns with both.</summary>
    public static bool Agree(Cited one, Cited other, Location where, string outcome, FaultList faults)
    {
        var allowed = Math.Max(Rounding, Tolerance * Math.Max(Math.Abs(one.Amount), Math.Abs(other.Amount)));
        if (Math.Abs(one.Amount - other.Amount) <= allowed)
        {
            return true;
        }

        faults.Warn(
            where,
            $"{one.Cells} is {one.Amount:#,0} thousand, but {other.Cells} is {other.Amount:#,0} thousand. {outcome}",
            "Check the filing"
        );
        return false;
    }

    /// <exception cref="InputException">Its templates are not in one unit.</exception>
    public static void Warn(Filing filing, RuleSet rules, FaultList faults)
    {
        void Compare(CellCode cell, Cited other, string outcome)
        {
            if (filing.Amount(cell) is { } amount)
            {
                Agree(new($"{cell}", amount), other, filing.Cells[cell].Where, outcome, faults);
            }
        }

        var scr = new Cited("S.25.01 R0220", filing.Requirement("R0220"));
        var inOwnFunds = filing.Sum("S.23.01", "C0010", "R0580");
        if (scr.Amount > 0 && inOwnFunds > 0 && Math.Abs(Math.Log10(scr.Amount / inOwnFunds)) > 2)
        {
            throw new InputException(
                filing.Locate("S.25.01", "R0220"),
                "the SCR of S.25.01 R0220 and that of S.23.01 R0580 are not in one unit",
                "Give all templates in the same unit"
            );
        }

        Compare(new("S.23.01", "R0580", "C0010"), scr, "S.25.01 is used");
        Compare(new("S.28.01", "R0310", "C0070"), scr, "S.25.01 is used");
        Compare(new("S.23.01", "R0700", "C0060"), new("S.02.01 R1000", filing.Sheet("R1000")), "S.02.01 is used");
        Compare(
            new("S.23.01", "R0500", "C0010"),
            new("S.23.01 R0290 + R0400", filing.Sum("S.23.01", "C0010", "R0290", "R0400")),
            "The eligible own funds of R0540 are used"
        );
        foreach (var line in FiledLine.All(filing))
        {
            var netPremium = Math.Max(0, line.Written - line.Account("R0140"));
            if (!filing.HasStandInAccounts)
            {
                Compare(
                    new("S.28.01", line.McrRow, "C0030"),
                    new($"S.05.01 R0200 {line.PremiumColumn}", netPremium),
                    "S.05.01 is used"
                );
            }
            if (filing.Has("S.17.01"))
            {
                var net =
                    line.ClaimsProvision + line.PremiumProvision - line.ClaimsRecoverables - line.PremiumRecoverables;
                Compare(
                    new("S.28.01", line.McrRow, "C0020"),
                    new($"S.17.01 R0270 {line.ProvisionColumn}", Math.Max(0, net)),
                    "S.17.01 is used"
                );
            }
        }

        Compare(
            new("S.28.01", "R0010", "C0010"),
            new("the formula on its rows R0020 to R0170", LinearMcr(filing, rules)),
            "The filed figure is used"
        );
        if (filing.Requirement("R0100") != 0)
        {
            Agree(
                new("S.25.01 R0100", filing.Requirement("R0100")),
                new("the aggregation of its rows R0010 to R0070", Bscr(filing, rules)),
                filing.Locate("S.25.01", "R0100"),
                "The modules and the SCR are used as filed",
                faults
            );
        }
    }

    private static double LinearMcr(Filing filing, RuleSet rules)
    {
        McrLine[] terms =
        [
            .. FiledLine
                .All(filing)
                .Select(line => new McrLine(
                    line.Line,
                    filing.Sum("S.28.01", "C0020", line.McrRow),
                    filing.Sum("S.28.01", "C0030", line.McrRow)
                )),
        ];
        return Mcr.LinearNonLife(rules, terms);
    }

    private static double Bscr(Filing filing, RuleSet rules) =>
        Scr.Basic(
            rules,
            new ModuleCharges(
                filing.Requirement("R0010"),
                filing.Requirement("R0020"),
                filing.Requirement("R0030"),
                filing.Requirement("R0040"),
                filing.Requirement("R0050")
            ),
            filing.Requirement("R0070")
        );
}
