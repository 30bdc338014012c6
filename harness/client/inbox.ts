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

  async next(timeoutMs: number): Promise<Arrival<Message>> {
    if (this.messages.length === 0 && !this.ending) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, timeoutMs);
        this.wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
    const message = this.messages.shift();
    return message === undefined ? (this.ending ?? { kind: 'timeout' }) : { kind: 'message', message };
  }
}
