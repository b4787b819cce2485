using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Access;

/// <param name="Key">The secret to send as <c>Authorization: Bearer KEY</c>. It is shown only this once.</param>
internal sealed record NewKeyView(string Id, Role Role, string? Subject, DateTimeOffset CreatedAt, string Key);
