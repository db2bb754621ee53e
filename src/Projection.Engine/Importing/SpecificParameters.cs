using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Engine.Importing;

/// <summary>States the undertaking-specific parameters of S.26.04 and S.26.05.</summary>
internal static class SpecificParameters
{
    private static readonly LineOfBusiness[] OfHealth =
    [
        LineOfBusiness.MedicalExpense,
        LineOfBusiness.IncomeProtection,
        LineOfBusiness.WorkersCompensation,
        LineOfBusiness.NpHealth,
    ];

    private static readonly LineOfBusiness[] OfNonLife =
    [
        LineOfBusiness.MotorLiability,
        LineOfBusiness.OtherMotor,
        LineOfBusiness.MarineAviationTransport,
        LineOfBusiness.FireProperty,
        LineOfBusiness.GeneralLiability,
        LineOfBusiness.CreditSuretyship,
        LineOfBusiness.LegalExpenses,
        LineOfBusiness.Assistance,
        LineOfBusiness.Miscellaneous,
        LineOfBusiness.NpProperty,
        LineOfBusiness.NpCasualty,
        LineOfBusiness.NpMarineAviationTransport,
    ];

    public static void State(ImportDraft draft, FiledLine line)
    {
        var isHealth = line.Line.IsHealth();
        var template = isHealth ? "S.26.04" : "S.26.05";
        var row = isHealth
            ? $"R{1000 + (10 * Array.IndexOf(OfHealth, line.Line))}"
            : $"R{100 + (10 * Array.IndexOf(OfNonLife, line.Line)):0000}";
        string Column(int place) => $"C{(isHealth ? 100 : 20) + (10 * place):0000}";
        void Take(Input input, int place)
        {
            if (line.Filing.AsRead(template, row, Column(place)).Number is > 0 and <= 1 and var value)
            {
                draft.State(line.Path, input, value, $"{template} {row} {Column(place)}");
            }
        }

        Take(Input.PremiumSigma, 0);
        Take(Input.NpFactor, 2);
        Take(Input.ReserveSigma, 3);
        var basis = line.Filing.AsRead(template, row, Column(1));
        var isNet = basis.Number == 2 || basis.Text?.Contains("net", StringComparison.OrdinalIgnoreCase) == true;
        if (isNet && draft.Stated(line.Path, Input.PremiumSigma) is not null)
        {
            draft.State(
                line.Path,
                Input.NpFactor,
                1,
                $"{template} {row} {Column(1)}: the standard deviation is already net"
            );
        }
    }
}
