using Projection.Modeling.Faults;

namespace Projection.Grains.Serialization;

[GenerateSerializer]
[Alias("refusal")]
internal readonly record struct Refusal(Fault[] Faults);

/// <summary>Carries an <see cref="InputException"/> between silos with its faults.</summary>
[RegisterConverter]
internal sealed class RefusalConverter : IConverter<InputException, Refusal>
{
    public InputException ConvertFromSurrogate(in Refusal surrogate) => new(surrogate.Faults);

    public Refusal ConvertToSurrogate(in InputException value) => new([.. value.Faults]);
}
