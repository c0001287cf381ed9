import { renderToString } from 'react-dom/server';
import { App } from './app.jsx';

console.log(renderToString(<App kind="controlled" />));
