namespace Dispatch.Service.Tasks;

/// <param name="Created">The tasks that were made, or that would be.</param>
/// <param name="Existing">The rows that had been sent before.</param>
internal sealed record TaskListResult(bool DryRun, int Created, int Existing);
