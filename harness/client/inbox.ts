export type Arrival<Message> =
  { readonly kind: 'message'; readonly message: Message } | { readonly kind: 'ended' } | { readonly kind: 'timeout' };

/** Messages in the order they came, for one reader at a time. No wait is unbounded. */
export class Inbox<Message> {
  private readonly messages: Message[] = [];
  private ending: Arrival<Message> | undefined;
  private wake: (() => void) | undefined;

  get ended(): boolean {
    return this.ending !== undefined;
  }

  deliver(message: Message): void {
    this.messages.push(message);
    this.wake?.();
  }

  end(): void {
    this.ending ??= { kind: 'ended' };
    this.wake?.();
  }

  /** Settles once there is a message or an end, or time is up. */
  async activity(timeoutMs: number): Promise<void> {
    if (this.messages.length > 0 || this.ending) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, timeoutMs);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  async next(timeoutMs: number): Promise<Arrival<Message>> {
    await this.activity(timeoutMs);
    const message = this.messages.shift();
    return message === undefined ? (this.ending ?? { kind: 'timeout' }) : { kind: 'message', message };
  }
}
