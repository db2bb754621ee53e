using System.Runtime.CompilerServices;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Grains.Computing;

/// <summary>Compiles each model object once, although the command, the model's grain and the nodes' grains all need it.</summary>
internal static class Compilation
{
    private static readonly ConditionalWeakTable<Model, CompiledModel> Compiled = [];

    /// <exception cref="InputException">With every fault of the model.</exception>
    public static CompiledModel Of(Model model) => Compiled.GetValue(model, CompiledModel.Of);

    /// <summary>Hands over a compilation that was made elsewhere.</summary>
    public static void Remember(CompiledModel compiled) => Compiled.TryAdd(compiled.Model, compiled);

    public static async ValueTask<CompiledModel> CompileAsync(this ComputePool pool, Model model) =>
        Compiled.TryGetValue(model, out var compiled) ? compiled : await pool.RunAsync(() => Of(model));
}
