using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// The sizes of the shocks (Articles 137 to 143 and 152 to 159). A borrower dies or lapses once for all covers, so
/// those shocks are the life module's; incidence and recovery are the health module's.
/// </summary>
internal sealed record LifeShocks(
    double Mortality,
    double Longevity,
    double Catastrophe,
    double FirstYearIncidence,
    double LaterIncidence,
    double Recovery,
    double Persistency,
    double Lapse,
    double LapseDownCap,
    double MassLapse
) : IRuleBlock<LifeShocks>
{
    public static LifeShocks Read(RuleSet rules)
    {
        var life = rules["life.shocks"];
        var health = rules["health_slt.shocks"];
        return new(
            life["mortality"].Number,
            life["longevity"].Number,
            life["catastrophe_added_mortality"].Number,
            health["inception_year1"].Number,
            health["inception_later"].Number,
            health["recovery_if_below_half"].Number,
            health["persistency_if_at_most_half"].Number,
            life["lapse_relative"].Number,
            life["lapse_down_cap"].Number,
            life["mass_lapse"].Number
        );
    }
}
