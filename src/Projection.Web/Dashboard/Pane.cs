using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.Logging;
using Projection.Grains.Clustering;
using Projection.Grains.Models;
using Projection.Web.Api;
using Projection.Web.Documents;
using Projection.Web.Live;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Dashboard;

/// <summary>A part of the dashboard that acts for the visitor, and tells them what came of it.</summary>
public abstract class Pane : ComponentBase
{
    [CascadingParameter]
    internal ModelView View { get; set; } = null!;

    [Inject]
    internal NavigationManager Navigation { get; set; } = null!;

    [Inject]
    internal ILogger<Pane> Logger { get; set; } = null!;

    /// <summary>The outcome of the last action.</summary>
    internal Note? Outcome { get; set; }

    internal void GoTo(Address address) => Navigation.NavigateTo($"{address}");

    internal void Choose(string key, string? value) =>
        GoTo(View.Address.Unexplained.With(key, value).With("page", null));

    /// <summary>False if it was refused. What the visitor typed is then left as it is.</summary>
    internal async Task<bool> TryAsync(Func<Task> action)
    {
        try
        {
            Outcome = null;
            await action();
            return true;
        }
        catch (Exception e)
        {
            Outcome = e is OperationCanceledException ? null : Reason(e);
            return false;
        }
    }

    /// <summary>Makes a change that can be undone.</summary>
    internal Task<bool> RecordAsync(Func<Terms, Task<Receipt>> change) =>
        TryAsync(async () =>
        {
            var receipt = await change(new(View.Visit.Comment));
            if (receipt.Recorded)
            {
                View.Visit.Made.Push(receipt.Version);
            }

            var lines = receipt
                .Warnings.Take(5)
                .Select(warning => $"{RefusalException.ForVisitors(warning)}")
                .Prepend(
                    receipt.Recorded ? T($"Recorded as version {receipt.Version}.") : T("The model says so already.")
                );
            Outcome = new(string.Join('\n', lines), receipt.Warnings.Length > 0 ? Tone.Warning : Tone.Neutral);
        });

    internal Note Reason(Exception failure)
    {
        if (RefusalException.FromException(failure) is { } refusal)
        {
            return new(refusal.Message, Tone.Critical);
        }

        Problems.Log(Logger, GetType().Name, failure);
        return new(
            Outage.Is(failure)
                ? T("The database or a silo does not answer. Try again later.")
                : T("The server failed, and its log says why."),
            Tone.Critical
        );
    }
}
