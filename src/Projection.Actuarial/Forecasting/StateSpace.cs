namespace Projection.Actuarial.Forecasting;

/// <summary>
/// An unobserved-components model as y(t) = Z α(t) + irregular and α(t + 1) = T α(t) + noise. Z holds zeros and ones,
/// T is sparse, and the noises and the initial states are independent.
/// </summary>
internal sealed class StateSpace
{
    private readonly List<(int Row, int Column, double Value)> transition = [];
    private readonly List<State> states = [];
    private readonly UcmValues values;

    public StateSpace(UcmModel model, UcmValues values)
    {
        this.values = values;
        if (model.Has(UcmComponent.Level))
        {
            AddSingle(UcmComponent.Level, 1);
        }

        if (model.Has(UcmComponent.Slope))
        {
            transition.Add((0, states.Count, 1));
            AddSingle(UcmComponent.Slope, 1, observed: false);
        }

        if (model.Has(UcmComponent.Season))
        {
            AddSeason(model.SeasonLength, model.SeasonForm);
        }

        if (model.Has(UcmComponent.Cycle))
        {
            AddCycle(UcmComponent.Cycle, values[UcmParameter.CyclePeriod], values[UcmParameter.CycleDamping]);
        }

        if (model.Has(UcmComponent.Autoregression))
        {
            AddSingle(UcmComponent.Autoregression, values[UcmParameter.AutoregressionCoefficient]);
        }

        Observed = Indices(state => state.Observed);
        Diffuse = Indices(state => !model.IsStationary(state.Component));
    }

    public int Size => states.Count;

    public double IrregularVariance => values[UcmParameter.IrregularVariance];

    /// <summary>The states that add up to the observation.</summary>
    public int[] Observed { get; }

    /// <summary>The states whose starting value is wholly unknown.</summary>
    public int[] Diffuse { get; }

    public int[] StatesOf(UcmComponent component) => Indices(state => state.Component == component);

    public double NoiseVariance(int state) => states[state].NoiseVariance;

    /// <summary>
    /// The stationary variance, for a state that has one. Any variance added to a diffuse state leaves it diffuse and
    /// changes no result; a positive one keeps the filter defined when there is no irregular term.
    /// </summary>
    public double InitialVariance(int state) =>
        Diffuse.Contains(state) ? values.TotalVariance : NoiseVariance(state) / values.Renewal(states[state].Component);

    /// <summary>result = T × source, for matrices stored by rows of this width.</summary>
    public void Advance(ReadOnlySpan<double> source, Span<double> result, int width)
    {
        result.Clear();
        foreach (var (row, column, value) in transition)
        {
            var from = source.Slice(column * width, width);
            var to = result.Slice(row * width, width);
            for (var j = 0; j < from.Length; j++)
            {
                to[j] += value * from[j];
            }
        }
    }

    public double[] Advance(double[] state)
    {
        var result = new double[Size];
        Advance(state, result, 1);
        return result;
    }

    /// <summary>T' × vector.</summary>
    public double[] Retreat(double[] vector)
    {
        var result = new double[Size];
        foreach (var (row, column, value) in transition)
        {
            result[column] += value * vector[row];
        }

        return result;
    }

    private int[] Indices(Func<State, bool> condition) =>
        [.. Enumerable.Range(0, Size).Where(i => condition(states[i]))];

    private void AddSingle(UcmComponent component, double persistence, bool observed = true)
    {
        transition.Add((Size, Size, persistence));
        states.Add(new State(component, observed, values[(UcmParameter)component]));
    }

    private void AddCycle(UcmComponent component, double period, double damping)
    {
        var (sin, cos) = Math.SinCos(2 * Math.PI / period);
        transition.Add((Size, Size + 1, damping * sin));
        transition.Add((Size + 1, Size, -damping * sin));
        AddSingle(component, damping * cos);
        AddSingle(component, damping * cos, observed: false);
    }

    private void AddSeason(int length, SeasonForm form)
    {
        if (form == SeasonForm.Trigonometric)
        {
            for (var j = 1; 2 * j < length; j++)
            {
                AddCycle(UcmComponent.Season, (double)length / j, 1);
            }

            if (length % 2 == 0)
            {
                AddSingle(UcmComponent.Season, -1);
            }

            return;
        }

        var current = Size;
        AddSingle(UcmComponent.Season, -1);
        while (Size < current + length - 1)
        {
            transition.Add((current, Size, -1));
            transition.Add((Size, Size - 1, 1));
            states.Add(new State(UcmComponent.Season, Observed: false, NoiseVariance: 0));
        }
    }

    private readonly record struct State(UcmComponent Component, bool Observed, double NoiseVariance);
}
