import { type Actor, type Link, LinkType, toWord } from '@vams/contracts';
import type { Message } from '@vams/platform';
import { action } from '../assets/action.js';

export function linkAction(actor: Actor, type: string, assetLinkId: string, link: Link): Message {
  return action(actor, type, { assetLinkId, ...link, type: toWord(LinkType, link.type) });
}
