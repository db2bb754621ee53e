using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Importing;

/// <summary>Finds whether a filing is in units, thousands or millions.</summary>
internal static class FilingUnit
{
    /// <summary>Every absolute floor of the MCR lies between these, in euros.</summary>
    private const double LowestFloor = 1e6,
        HighestFloor = 8e6;

    private const string Mend = "State it with --unit one or --unit thousand";

    /// <param name="otherwise">The unit of a filing that has no MCR to tell it, if one is known.</param>
    /// <exception cref="InputException">Nothing tells it.</exception>
    public static AmountUnit Find(Filing filing, AmountUnit? stated, AmountUnit? otherwise, FaultList faults)
    {
        var floor = filing.AsRead("S.28.01", "R0350", "C0070").Number ?? 0;
        var where = filing.Locate("S.28.01", "R0350");
        var isInEuros = filing.Currency is null or "EUR";
        var shown = filing.Unit ?? (isInEuros ? ByFloor(floor) : null);
        if (stated is { } unit)
        {
            if (shown is { } other && other != unit)
            {
                faults.Warn(
                    where,
                    $"the unit is stated as {Names.SnakeCase(unit)}, but the filing, whose S.28.01 R0350 is {floor:#,0.###}, seems to be in the unit {Names.SnakeCase(other)}",
                    "Check --unit"
                );
            }

            return unit;
        }

        if (shown is null && floor != 0)
        {
            throw new InputException(
                where,
                $"the unit of the amounts is unknown: S.28.01 R0350 is {floor:#,0.###}, which is no absolute floor of the MCR in euros or in thousands",
                Mend
            );
        }

        return shown ?? otherwise ?? ByMcr(filing, faults);
    }

    private static AmountUnit? ByFloor(double floor) =>
        floor switch
        {
            >= LowestFloor and <= HighestFloor => AmountUnit.One,
            >= LowestFloor / 1e3 and <= HighestFloor / 1e3 => AmountUnit.Thousand,
            >= LowestFloor / 1e6 and <= HighestFloor / 1e6 => AmountUnit.Million,
            _ => null,
        };

    /// <summary>An MCR is at least its floor, and few are a thousand times that.</summary>
    private static AmountUnit ByMcr(Filing filing, FaultList faults)
    {
        var mcr = filing.AsRead("S.28.01", "R0400", "C0070").Number ?? 0;
        if (mcr < LowestFloor / 1e3)
        {
            throw new InputException(
                Location.Unknown,
                "The unit of the amounts is unknown: the filing has no absolute floor of the MCR (S.28.01 R0350) to tell it",
                Mend
            );
        }

        var unit = mcr >= LowestFloor ? AmountUnit.One : AmountUnit.Thousand;
        faults.Warn(
            filing.Locate("S.28.01", "R0400"),
            $"S.28.01 R0350 is nil, so the unit is taken to be {Names.SnakeCase(unit)} from an MCR of {mcr:#,0}",
            Mend
        );
        return unit;
    }
}
